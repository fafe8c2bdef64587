package dev.lodestone.debug;

import com.jme3.scene.Spatial;
import dev.lodestone.LodestoneControl;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** What the panel has found, what is selected, and what it has done to it. It knows nothing of widgets. */
final class Inspection {
    /** Looking through the materials of more controls than this at every search would show as a hitch. */
    private static final int MOST_TO_READ_AGAIN = 100;

    private final FullDetail fullDetail = new FullDetail();
    private final Set<LodestoneControl> frozenHere = Collections.newSetFromMap(new WeakHashMap<>());

    private List<Subject> subjects = List.of(Subject.NOTHING);
    private Subject subject = Subject.NOTHING;
    private Knobs knobs = new Knobs(List.of());

    /** The key that was asked for. Until one is, or while its subject is missing, the widest subject is shown. */
    private @Nullable Object wanted;

    private @Nullable String refusal;
    private boolean changed;

    void search(List<Spatial> scenes) {
        subjects = Subject.in(scenes);
        resolve();
    }

    List<Subject> subjects() {
        return subjects;
    }

    Subject subject() {
        return subject;
    }

    Knobs knobs() {
        return knobs;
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
        select(subjects.get(Math.floorMod(subjects.indexOf(subject) + by, subjects.size()))
                .key());
    }

    void set(String property, Object value) {
        Knob knob = knobs.named(property);
        if (knob != null) {
            set(knob, value);
        }
    }

    void set(Knob knob, Object value) {
        try {
            knob.set(value);
            refusal = null;
        } catch (IllegalArgumentException e) {
            refusal = e.getMessage();
        }
        changed = true;
    }

    boolean isFullDetail() {
        return fullDetail.isOn(knobs);
    }

    void toggleFullDetail() {
        fullDetail.turn(knobs, !isFullDetail());
        changed = true;
    }

    boolean isFrozen() {
        return subject.controls().stream().anyMatch(LodestoneControl::isFrozen);
    }

    void toggleFrozen() {
        boolean freeze = !isFrozen();
        for (LodestoneControl control : subject.controls()) {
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
        List<LodestoneControl> before = subject.controls();
        subject = subjects.stream()
                .filter(one -> one.key().equals(wanted))
                .findFirst()
                .orElse(subjects.get(0));
        if (before.size() <= MOST_TO_READ_AGAIN || !before.equals(subject.controls())) {
            knobs = new Knobs(subject.controls());
        }
    }
}
