package dev.lodestone.bench;

import com.jme3.renderer.Camera;
import dev.lodestone.height.HeightField;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.TerrainViews;
import java.util.ArrayList;
import java.util.List;

/** A field, the views in which its entrants are measured, and what the first of those show at full detail. */
final class TerrainTrial {
    /** Pictures are compared in this many of the views, as one at full detail can take seconds. */
    static final int LIT_VIEWS = 2;

    final HeightField field;
    final Lap.Course views;
    final int viewCount;

    /** A {@code TerrainQuad}'s own, once one has drawn them. It cuts half of the cells along the other diagonal. */
    final List<Picture> quadPictures = new ArrayList<>();

    private final List<Picture> pictures = new ArrayList<>();

    TerrainTrial(HeightField field, Lap.Course views, int viewCount) {
        this.field = field;
        this.views = views;
        this.viewCount = viewCount;
    }

    static TerrainTrial standard(HeightField field) {
        return new TerrainTrial(
                field, (Camera camera, int view) -> TerrainViews.standard(camera, field, view), TerrainViews.COUNT);
    }

    List<Picture> fullDetailPictures() {
        if (pictures.isEmpty()) {
            try (TerrainRun full = TerrainRun.fullDetail(this)) {
                pictures.addAll(full.pictures());
            }
        }
        return pictures;
    }
}
