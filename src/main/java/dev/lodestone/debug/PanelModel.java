package dev.lodestone.debug;

import com.jme3.scene.Spatial;
import dev.lodestone.DebugView;
import dev.lodestone.LodestoneControl;
import dev.lodestone.scene.SceneLodControl;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The panel's state without its widgets: the controls found, the selection, and the switches to undo. */
final class PanelModel {
    /** Looking through the materials of more controls than this at every search would show as a hitch. */
    private static final int MOST_TO_READ_AGAIN = 100;

    private static final List<String> QUALITY =
            List.of("errorScale", "triangleBudget", "frameTimeBudget", "maxErrorScale");

    private final FullDetailSwitch fullDetail = new FullDetailSwitch();
    private final Set<LodestoneControl> frozenHere = Collections.newSetFromMap(new WeakHashMap<>());

    private List<ControlGroup> groups = List.of(ControlGroup.NOTHING);
    private ControlGroup group = ControlGroup.NOTHING;
    private EditableSettings settings = new EditableSettings(List.of());
    private List<SceneLodControl> sceneControls = List.of();
    private List<EditableSetting> quality = List.of();

    /** The key of the group that was selected. Until one is, or while it is missing, the widest group is shown. */
    private @Nullable Object wanted;

    private @Nullable String refusal;
    private boolean changed;

    void search(List<Spatial> scenes) {
        List<LodestoneControl> found = ControlGroup.controlsIn(scenes);
        groups = ControlGroup.among(found);
        sceneControls = found.stream()
                .filter(SceneLodControl.class::isInstance)
                .map(SceneLodControl.class::cast)
                .distinct()
                .toList();
        EditableSettings ofScenes = new EditableSettings(List.copyOf(sceneControls));
        quality = QUALITY.stream()
                .flatMap(name -> Stream.ofNullable(ofScenes.named(name)))
                .toList();
        resolve();
    }

    List<ControlGroup> groups() {
        return groups;
    }

    ControlGroup group() {
        return group;
    }

    EditableSettings settings() {
        return settings;
    }

    List<SceneLodControl> sceneControls() {
        return sceneControls;
    }

    /** The quality setting and the budgets of those; empty if there are none. */
    List<EditableSetting> quality() {
        return quality;
    }

    /** Why the last edit was refused, if it was. */
    @Nullable
    String refusal() {
        return refusal;
    }

    /** Whether anything was selected or edited since this was last asked. */
    boolean takeChange() {
        boolean before = changed;
        changed = false;
        return before;
    }

    void select(@Nullable Object key) {
        wanted = key instanceof SceneLodControl ? null : key;
        refusal = null;
        changed = true;
        resolve();
    }

    void step(int by) {
        select(groups.get(Math.floorMod(groups.indexOf(group) + by, groups.size()))
                .key());
    }

    void set(String property, Object value) {
        EditableSetting setting = settings.named(property);
        if (setting != null) {
            set(setting, value);
        }
    }

    void set(EditableSetting setting, Object value) {
        try {
            setting.set(value);
            refusal = null;
        } catch (IllegalArgumentException e) {
            refusal = e.getMessage();
        }
        changed = true;
    }

    /** The property and the debug view of that name draw the same, so either counts. */
    boolean isWireframe() {
        EditableSetting wireframe = settings.named("wireframe");
        return (wireframe != null && wireframe.isOn()) || debugView() == DebugView.WIREFRAME;
    }

    void toggleWireframe() {
        show(debugView(), !isWireframe());
    }

    /** Null if the selected controls differ. */
    @Nullable
    DebugView debugView() {
        EditableSetting setting = settings.named("debugView");
        return setting != null && !setting.isMixed() && setting.get() instanceof DebugView view ? view : null;
    }

    /** Chooses a colouring, or with null leaves each control's as it is, and switches the wireframe over it. */
    void show(@Nullable DebugView view, boolean wireframe) {
        set("wireframe", wireframe);
        if (view != null) {
            set("debugView", view == DebugView.WIREFRAME ? DebugView.NONE : view);
        }
    }

    boolean isFullDetail() {
        return fullDetail.isOn(settings);
    }

    void toggleFullDetail() {
        fullDetail.turn(settings, !isFullDetail());
        changed = true;
    }

    boolean isFrozen() {
        return group.controls().stream().anyMatch(LodestoneControl::isFrozen);
    }

    void toggleFrozen() {
        boolean freeze = !isFrozen();
        for (LodestoneControl control : group.controls()) {
            control.setFrozen(freeze);
            if (freeze) {
                frozenHere.add(control);
            } else {
                frozenHere.remove(control);
            }
        }
        changed = true;
    }

    /** Lets go of the scene, so that a hidden panel keeps nothing alive. */
    void forget() {
        search(List.of());
    }

    /** Undoes the two switches, which nobody could find again without the panel. */
    void restore() {
        fullDetail.restoreAll();
        frozenHere.forEach(control -> control.setFrozen(false));
        frozenHere.clear();
    }

    private void resolve() {
        List<LodestoneControl> before = group.controls();
        group = groups.stream()
                .filter(one -> one.key().equals(wanted))
                .findFirst()
                .orElse(groups.get(0));
        if (before.size() <= MOST_TO_READ_AGAIN || !before.equals(group.controls())) {
            settings = new EditableSettings(group.controls());
        }
    }
}
