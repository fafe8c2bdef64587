package dev.lodestone.internal.render;

import com.jme3.math.Matrix4f;
import com.jme3.math.Vector4f;
import com.jme3.renderer.Renderer;
import com.jme3.renderer.TextureUnitException;
import com.jme3.shader.Shader;
import com.jme3.shader.VarType;
import com.jme3.texture.Texture2D;

/** Sets the uniforms of a spliced shader that is about to draw. */
@SuppressWarnings("NullAway.Init") // Nothing is set before open() has been called.
public final class UniformBinder {
    private final Renderer renderer;
    private final Vector4f value = new Vector4f();
    private Shader shader;
    private TextureUnits units;

    public UniformBinder(Renderer renderer) {
        this.renderer = renderer;
    }

    public void open(Shader next, TextureUnits free) {
        shader = next;
        units = free;
    }

    /** Binds a texture to the next free unit, and returns that. */
    public int texture(String name, Texture2D texture) throws TextureUnitException {
        int unit = units.bind(texture);
        sampler(name, unit);
        return unit;
    }

    public void sampler(String name, int unit) {
        shader.getUniform(name).setValue(VarType.Int, unit);
    }

    public void vector(String name, float x, float y, float z, float w) {
        shader.getUniform(name).setValue(VarType.Vector4, value.set(x, y, z, w));
    }

    public void vectors(String name, Vector4f[] values) {
        shader.getUniform(name).setValue(VarType.Vector4Array, values);
    }

    public void matrix(String name, Matrix4f matrix) {
        shader.getUniform(name).setValue(VarType.Matrix4, matrix);
    }

    /** Sends what has been set since drawing began. */
    public void resend() {
        renderer.setShader(shader);
    }
}
