package dev.lodestone.internal.render;

import com.jme3.renderer.ViewPort;
import java.lang.reflect.Method;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** From engine 3.10 on, a camera may count logical pixels, and its viewport then knows the physical ones. */
final class DisplayScale {
    /** Null with an earlier engine, whose cameras always count physical pixels. */
    private static final @Nullable Method TARGET_HEIGHT = Arrays.stream(ViewPort.class.getMethods())
            .filter(method -> method.getName().equals("getRenderTargetHeight"))
            .findFirst()
            .orElse(null);

    private DisplayScale() {}

    /** The physical pixels to each of the camera's. */
    static float of(ViewPort viewer) {
        int logical = viewer.getCamera().getHeight();
        try {
            return TARGET_HEIGHT == null || logical <= 0
                    ? 1
                    : ((Number) TARGET_HEIGHT.invoke(viewer)).floatValue() / logical;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("ViewPort.getRenderTargetHeight cannot be called", e);
        }
    }
}
