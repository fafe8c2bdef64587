package dev.lodestone.drawing.terrain;

import com.jme3.math.Vector2f;
import com.jme3.math.Vector3f;
import com.jme3.terrain.geomipmap.TerrainQuad;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The height tools of the SDK's terrain editor, as the calls that they make on a quad. Each reads with
 * {@code getHeightmapHeight}, writes a list of places with {@code adjustHeight} or {@code setHeight}, and then calls
 * {@code updateModelBound}. The rough tool makes the calls of RAISE, and the slope tool those of the two LEVELs.
 */
enum SdkBrush {
    RAISE,
    LOWER,
    SMOOTH,
    LEVEL,
    LEVEL_PRECISELY;

    private static final float RADIUS = 24;
    private static final float LEVEL_HEIGHT = 5;

    /** Applies the tool round a point of the world, and returns what undoes that. */
    Runnable apply(TerrainQuad quad, Vector3f marker) {
        Vector2f centre = new Vector2f(marker.x, marker.z);
        List<Vector2f> places = placesAround(centre, quad.getWorldScale());
        Function<Vector2f, Float> falloff = place -> 1 - place.distance(centre) / RADIUS;
        return switch (this) {
            case RAISE -> adjust(quad, places, place -> 60 * falloff.apply(place));
            case LOWER -> adjust(quad, places, place -> -60 * falloff.apply(place));
            case SMOOTH -> adjust(quad, places, place -> towardNeighbours(quad, place));
            case LEVEL -> adjust(quad, places, place -> 3 * Math.signum(LEVEL_HEIGHT - quad.getHeightmapHeight(place)));
            case LEVEL_PRECISELY -> {
                List<Float> before =
                        places.stream().map(quad::getHeightmapHeight).toList();
                set(quad, places, places.stream().map(place -> LEVEL_HEIGHT).toList());
                yield () -> set(quad, places, before);
            }
        };
    }

    /** A cell apart, but not on the samples, and not kept within the terrain. */
    private static List<Vector2f> placesAround(Vector2f centre, Vector3f cell) {
        List<Vector2f> places = new ArrayList<>();
        for (float z = -RADIUS; z < RADIUS; z += cell.z) {
            for (float x = -RADIUS; x < RADIUS; x += cell.x) {
                if (Math.hypot(x, z) <= RADIUS) {
                    places.add(new Vector2f(centre.x + x, centre.y + z));
                }
            }
        }
        return places;
    }

    private static float towardNeighbours(TerrainQuad quad, Vector2f place) {
        float own = quad.getHeightmapHeight(place);
        float pull = 0;
        for (int side = 0; side < 4; side++) {
            float step = side < 2 ? 1 : -1;
            float height = quad.getHeightmapHeight(place.add(new Vector2f(step * (side % 2), step * (1 - side % 2))));
            pull += Float.isNaN(height) ? 0 : (height - own) / 5;
        }
        return pull;
    }

    private static Runnable adjust(TerrainQuad quad, List<Vector2f> places, Function<Vector2f, Float> change) {
        List<Float> deltas = places.stream().map(change).toList();
        quad.adjustHeight(places, deltas);
        quad.updateModelBound();
        return () -> {
            quad.adjustHeight(places, deltas.stream().map(delta -> -delta).toList());
            quad.updateModelBound();
        };
    }

    private static void set(TerrainQuad quad, List<Vector2f> places, List<Float> heights) {
        quad.setHeight(places, heights);
        quad.updateModelBound();
    }
}
