package dev.lodestone.terrain;

import com.jme3.math.Matrix4f;
import com.jme3.math.Vector4f;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import com.jme3.shader.Shader;
import com.jme3.shader.VarType;
import com.jme3.texture.Texture2D;
import dev.lodestone.internal.render.TextureUnits;

/** Sets the uniforms of the shader that is about to draw a terrain. */
@SuppressWarnings("NullAway.Init") // Nothing is set before open() has been called.
final class Binding {
    private final Renderer renderer;
    private final Vector4f value = new Vector4f();
    private Shader shader;
    private TextureUnits units;

    Binding(Renderer renderer) {
        this.renderer = renderer;
    }

    void open(Shader next, TextureUnits free) {
        shader = next;
        units = free;
    }

    void texture(String name, Texture2D texture) throws TextureUnitException {
        shader.getUniform(name).setValue(VarType.Int, units.bind(texture));
    }

    void vector(String name, float x, float y, float z, float w) {
        shader.getUniform(name).setValue(VarType.Vector4, value.set(x, y, z, w));
    }

    void matrix(String name, Matrix4f matrix) {
        shader.getUniform(name).setValue(VarType.Matrix4, matrix);
    }

    /** Sends what has been set since drawing began. */
    void resend() {
        renderer.setShader(shader);
    }
}
