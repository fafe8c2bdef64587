package dev.lodestone.internal.render;

import com.jme3.material.Material;
import com.jme3.material.TechniqueDef;
import com.jme3.renderer.Renderer;
import com.jme3.shader.Shader;
import org.jspecify.annotations.Nullable;

/** The shader and the triangles that take the place of a Geometry's own, in the order they are asked for. */
public interface Substitute {
    /** The shader to use where the material chose {@code original}; null if there can be none. */
    @Nullable
    Shader shader(Material material, TechniqueDef technique, Shader original);

    /** Sets uniforms and takes texture units, once the material has set its own; false if that cannot be done. */
    boolean bind(UniformBinder uniforms);

    /** Issues the draw calls. A material may ask several times, once for each batch of lights. */
    void draw(Renderer renderer, UniformBinder uniforms);
}
