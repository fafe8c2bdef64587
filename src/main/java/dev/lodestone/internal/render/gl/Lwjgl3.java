package dev.lodestone.internal.render.gl;

import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Loads the classes that name LWJGL 3 where that may fail. */
final class Lwjgl3 {
    private Lwjgl3() {}

    /** The factory must be a lambda: a method reference would load the class before it is called. */
    static <T> @Nullable T ifPresent(Supplier<T> factory) {
        try {
            return factory.get();
        } catch (LinkageError | IllegalStateException e) {
            Logger.getLogger(Lwjgl3.class.getName()).log(Level.FINE, "The context is not one of LWJGL 3", e);
            return null;
        }
    }
}
