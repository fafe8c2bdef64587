package dev.lodestone.scene;

import dev.lodestone.LodestoneControl;
import dev.lodestone.crowd.CrowdControl;
import dev.lodestone.crowd.ScatterControl;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.terrain.CabttControl;
import dev.lodestone.terrain.NssControl;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The values of the main tag. */
enum TagKind {
    MESH,
    PATCH,
    CABTT,
    NSS,
    CROWD,
    SCATTER,
    /** Keeps a spatial at full detail below another's control. */
    NONE;

    static List<String> words() {
        return Arrays.stream(values()).map(TagKind::word).toList();
    }

    /** A control's class name does as well as its word. */
    static Optional<TagKind> named(String text) {
        String word = text.replaceFirst("(?i)^(dev\\.lodestone\\.\\w+\\.)?(.*?)(lod)?control$", "$2");
        return Arrays.stream(values())
                .filter(kind -> NameSuggestions.same(word, kind.word()))
                .findFirst();
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    LodestoneControl create() {
        LodestoneControl control =
                switch (this) {
                    case MESH, NONE -> new MeshLodControl();
                    case PATCH -> new PatchLodControl();
                    case CABTT -> new CabttControl();
                    case NSS -> new NssControl();
                    case CROWD -> new CrowdControl();
                    case SCATTER -> new ScatterControl();
                };
        control.setEnabled(this != NONE);
        return control;
    }
}
