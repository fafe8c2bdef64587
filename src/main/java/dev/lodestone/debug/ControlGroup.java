package dev.lodestone.debug;

import com.jme3.scene.Spatial;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.access.TerrainAccess;
import dev.lodestone.scene.SceneLodControl;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What can be selected: one control, all of one kind, or all there are.
 *
 * @param key the same for the same group in every search of the scene
 */
record ControlGroup(Object key, String title, List<LodestoneControl> controls) {
    static final ControlGroup NOTHING = new ControlGroup("nothing", "No LOD control in the scene", List.of());

    static List<LodestoneControl> controlsIn(List<Spatial> scenes) {
        List<LodestoneControl> found = new ArrayList<>();
        for (Spatial scene : scenes) {
            scene.depthFirstTraversal(
                    spatial -> {
                        for (int i = 0; i < spatial.getNumControls(); i++) {
                            if (spatial.getControl(i) instanceof LodestoneControl control
                                    && !TerrainAccess.isTile(control)) {
                                found.add(control);
                            }
                        }
                    },
                    Spatial.DFSMode.PRE_ORDER);
        }
        return found;
    }

    /** The groups of some controls, widest first. Rare kinds of control come early, so that no crowd buries them. */
    static List<ControlGroup> among(List<LodestoneControl> found) {
        Map<Class<?>, List<LodestoneControl>> byKind = new LinkedHashMap<>();
        for (LodestoneControl control : found) {
            // The control of a whole scene stands for others, some of which are on no spatial's list.
            for (LodestoneControl one :
                    control instanceof SceneLodControl scene ? scene.getControls() : List.of(control)) {
                if (!(one instanceof SceneLodControl)) {
                    byKind.computeIfAbsent(one.getClass(), kind -> new ArrayList<>())
                            .add(one);
                }
            }
        }
        List<List<LodestoneControl>> kinds = byKind.values().stream()
                .map(controls -> controls.stream().distinct().toList())
                .sorted(Comparator.comparingInt(List::size))
                .toList();
        List<ControlGroup> groups = new ArrayList<>();
        if (kinds.size() > 1) {
            List<LodestoneControl> all = kinds.stream().flatMap(List::stream).toList();
            groups.add(new ControlGroup("all", "Whole scene · " + Formats.count(all.size()) + " controls", all));
        }
        for (List<LodestoneControl> controls : kinds) {
            Class<?> kind = controls.get(0).getClass();
            String title = controls.size() == 1
                    ? null
                    : "All " + Formats.count(controls.size()) + " " + kind.getSimpleName() + "s";
            groups.add(title == null ? of(controls.get(0)) : new ControlGroup(kind, title, controls));
        }
        kinds.stream()
                .filter(controls -> controls.size() > 1)
                .flatMap(List::stream)
                .forEach(control -> groups.add(of(control)));
        return groups.isEmpty() ? List.of(NOTHING) : groups;
    }

    private static ControlGroup of(LodestoneControl control) {
        String name = control.getSpatial().getName();
        String kind = control.getClass().getSimpleName();
        return new ControlGroup(control, name == null || name.isBlank() ? kind : name + " · " + kind, List.of(control));
    }
}
