package dev.lodestone.sdk;

import java.beans.Expression;
import org.jspecify.annotations.Nullable;

/** Calls the SDK and NetBeans by name. Whatever goes wrong is an IllegalStateException that names the call. */
final class SdkCalls {
    private SdkCalls() {}

    /** A class of any module. NetBeans gives its threads a context class loader that sees them all. */
    static Class<?> type(String name) {
        try {
            return Class.forName(name, false, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("this SDK has no class " + name, e);
        }
    }

    /** Calls a public method. On a Class it calls a static method, or a constructor if the name is "new". */
    static @Nullable Object call(Object target, String method, Object... arguments) {
        try {
            return new Expression(target, method, arguments).getValue();
        } catch (Exception e) {
            throw new IllegalStateException("the SDK's " + method + "() failed with " + e, e);
        }
    }

    /** As {@link #call}, for a result that must not be null. */
    static Object get(Object target, String method, Object... arguments) {
        Object result = call(target, method, arguments);
        if (result == null) {
            throw new IllegalStateException("the SDK's " + method + "() gave nothing");
        }
        return result;
    }
}
