package dev.lodestone.testing;

import dev.lodestone.LodestoneControl;
import java.net.URL;
import java.net.URLClassLoader;

/** Offers everything but LWJGL and the library, so that a loader below it has a copy of the library to itself. */
public final class WithoutLwjgl extends ClassLoader {
    private WithoutLwjgl() {
        super(WithoutLwjgl.class.getClassLoader());
    }

    /** Returns a loader of the library as it is in a game that has no LWJGL 3. */
    public static URLClassLoader library() {
        URL classes =
                LodestoneControl.class.getProtectionDomain().getCodeSource().getLocation();
        return new URLClassLoader(new URL[] {classes}, new WithoutLwjgl());
    }

    /** Calls a getter on an object of that copy. */
    public static Object call(Object target, String method) {
        try {
            return target.getClass().getMethod(method).invoke(target);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(method, e);
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (name.startsWith("org.lwjgl.") || name.startsWith("dev.lodestone.")) {
            throw new ClassNotFoundException(name);
        }
        return super.loadClass(name, resolve);
    }
}
