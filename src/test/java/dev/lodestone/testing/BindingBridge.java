package dev.lodestone.testing;

import com.jme3.renderer.opengl.GL;
import com.jme3.renderer.opengl.GL2;
import com.jme3.renderer.opengl.GL3;
import com.jme3.renderer.opengl.GL4;
import com.jme3.renderer.opengl.GLES_30;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import org.lwjgl.opengl.GL20;

/**
 * Offers the desktop binding of one engine release as that of OpenGL ES, or of a later release, whose own bindings are
 * not at hand. The functions are the same; they only lie in other interfaces.
 */
final class BindingBridge {
    private BindingBridge() {}

    static GL over(boolean es, Object... bindings) {
        Class<?>[] interfaces = es
                ? new Class<?>[] {GL.class, GL2.class, GLES_30.class}
                : new Class<?>[] {GL.class, GL2.class, GL3.class, GL4.class};
        return (GL) Proxy.newProxyInstance(GL.class.getClassLoader(), interfaces, (proxy, method, arguments) -> {
            if (es && method.getName().equals("glDrawBuffer")) {
                GL20.glDrawBuffers((Integer) arguments[0]);
                return null;
            }
            for (Object binding : bindings) {
                Method found = implementation(binding, method);
                if (found != null) {
                    try {
                        return found.invoke(binding, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }
            }
            return InvocationHandler.invokeDefault(proxy, method, arguments);
        });
    }

    private static Method implementation(Object binding, Method wanted) {
        try {
            Method method = binding.getClass().getMethod(wanted.getName(), wanted.getParameterTypes());
            method.setAccessible(true);
            return Modifier.isAbstract(method.getModifiers()) ? null : method;
        } catch (NoSuchMethodException e) {
            return null;
        }
    }
}
