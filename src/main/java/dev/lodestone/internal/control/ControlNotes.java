package dev.lodestone.internal.control;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** Why one Geometry or terrain is drawn with less detail or speed than it could be. Each note is logged once. */
public final class ControlNotes {
    /** What has been logged about each mesh, so that a thousand instances of a bad one give one message. */
    private static final Map<Object, Set<String>> LOGGED = new WeakHashMap<>();

    private final Class<?> control;
    private final Supplier<String> subject;
    private final Object topic;

    /** Each ends a sentence that begins with the subject. Most Geometries never have any. */
    private List<String> predicates = List.of();

    private int settingsWarnedOf;

    /**
     * @param control names the logger
     * @param topic notes with the same topic and words are logged once between them
     */
    public ControlNotes(Class<?> control, Supplier<String> subject, Object topic) {
        this.control = control;
        this.subject = subject;
        this.topic = topic;
    }

    public void warn(String predicate) {
        if (add(predicate) && isFirstOfTopic(predicate)) {
            log(predicate);
        }
    }

    /** Keeps a note without logging it; false if it was there already. */
    public boolean add(String predicate) {
        if (predicates.contains(predicate)) {
            return false;
        }
        predicates = Stream.concat(predicates.stream(), Stream.of(predicate)).toList();
        return true;
    }

    /** Logs without keeping a note, for what the statistics report by other means while it lasts. */
    public void log(String predicate) {
        Logger.getLogger(control.getName()).warning(sentence(predicate));
    }

    public String sentence(String predicate) {
        return subject.get() + " " + predicate;
    }

    public Stream<String> sentences() {
        return predicates.stream().map(this::sentence);
    }

    public void clear() {
        predicates = List.of();
        settingsWarnedOf = 0;
        synchronized (LOGGED) {
            LOGGED.remove(topic);
        }
    }

    /** True the first time, so that a bad parameter does not build its message again in every frame. */
    boolean isNew(Setting setting) {
        int before = settingsWarnedOf;
        settingsWarnedOf |= 1 << setting.ordinal();
        return settingsWarnedOf != before;
    }

    private boolean isFirstOfTopic(String predicate) {
        synchronized (LOGGED) {
            return LOGGED.computeIfAbsent(topic, unseen -> new HashSet<>()).add(predicate);
        }
    }
}
