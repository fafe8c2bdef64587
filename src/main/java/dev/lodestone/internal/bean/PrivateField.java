package dev.lodestone.internal.bean;

import java.lang.reflect.Field;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A field of the engine's that has no accessor. With an engine that lacks it, it reads null and is not set. */
public final class PrivateField {
    private @Nullable Field field;

    public PrivateField(Class<?> owner, String name) {
        try {
            Field found = owner.getDeclaredField(name);
            found.setAccessible(true);
            field = found;
        } catch (NoSuchFieldException | RuntimeException e) {
            Logger.getLogger(PrivateField.class.getName())
                    .log(Level.WARNING, "This engine's " + owner.getSimpleName() + " keeps its own " + name, e);
        }
    }

    public boolean exists() {
        return field != null;
    }

    @Nullable
    public Object get(Object owner) {
        try {
            return field == null ? null : field.get(owner);
        } catch (IllegalAccessException e) {
            throw new LinkageError("made accessible before", e);
        }
    }

    public void set(Object owner, Object value) {
        try {
            if (field != null) {
                field.set(owner, value);
            }
        } catch (IllegalAccessException e) {
            throw new LinkageError("made accessible before", e);
        }
    }
}
