package dev.lodestone.debug;

import com.jme3.scene.Spatial;
import dev.lodestone.LodestoneControl;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The panel's state without its widgets: the controls found, the selection, and the switches to undo. */
final class PanelModel {
    /** Looking through the materials of more controls than this at every search would show as a hitch. */
    private static final int MOST_TO_READ_AGAIN = 100;

    private final FullDetailSwitch fullDetail = new FullDetailSwitch();
    private final Set<LodestoneControl> frozenHere = Collections.newSetFromMap(new WeakHashMap<>());

    private List<ControlGroup> groups = List.of(ControlGroup.NOTHING);
    private ControlGroup group = ControlGroup.NOTHING;
    private EditableSettings settings = new EditableSettings(List.of());

    /** The key of the group that was selected. Until one is, or while it is missing, the widest group is shown. */
    private @Nullable Object wanted;

    private @Nullable String refusal;
    private boolean changed;

    void search(List<Spatial> scenes) {
        groups = ControlGroup.in(scenes);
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
        wanted = key;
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
