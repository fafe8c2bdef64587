package dev.lodestone.testing;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lwjgl.opengl.GL11;
import org.lwjgl.opengl.GL13;
import org.lwjgl.opengl.GL20;
import org.lwjgl.opengl.GL30;
import org.lwjgl.opengl.GL31;
import org.lwjgl.system.MemoryStack;

/**
 * Refuses, before each draw call, what Mesa forgives and other drivers do not. Once it knows a program it allocates
 * nothing.
 */
final class StrictDriver {
    private static final String OURS = "g_Lodestone";

    private final boolean compatibilityProfile;

    /** By the program's name; null until it is first drawn with. */
    private Sampler[][] samplers = new Sampler[0][];

    private record Sampler(String name, int location, int type) {}

    /** The calls that return a value allocate, which tests would count against the library's frames. */
    private final int[] answer = new int[1];

    StrictDriver(ContextKind kind) {
        compatibilityProfile = kind.isCompatibilityProfile();
    }

    void forget(int program) {
        if (program < samplers.length) {
            samplers[program] = null;
        }
    }

    void checkDraw(int program) {
        if (compatibilityProfile && GL20.glGetVertexAttribi(0, GL20.GL_VERTEX_ATTRIB_ARRAY_ENABLED) == 0) {
            throw new AssertionError("A compatibility profile draws nothing while attribute 0 has no buffer");
        }
        Sampler[] all = samplersOf(program);
        for (Sampler ours : all) {
            if (ours.name().startsWith(OURS)) {
                checkUnit(program, ours, all);
            }
        }
    }

    private void checkUnit(int program, Sampler ours, Sampler[] all) {
        int unit = unitOf(program, ours);
        if (unit == 0) {
            throw new AssertionError(ours.name() + " is on unit 0, where a material's unset samplers point");
        }
        for (Sampler other : all) {
            if (other.type() != ours.type() && unitOf(program, other) == unit) {
                throw new AssertionError(
                        ours.name() + " and " + other.name() + " differ in type and share unit " + unit);
            }
        }
        int active = integer(GL13.GL_ACTIVE_TEXTURE);
        GL13.glActiveTexture(GL13.GL_TEXTURE0 + unit);
        int bound = integer(GL11.GL_TEXTURE_BINDING_2D);
        GL13.glActiveTexture(active);
        if (bound == 0) {
            throw new AssertionError(ours.name() + " reads unit " + unit + ", which has no texture");
        }
    }

    private int unitOf(int program, Sampler sampler) {
        GL20.glGetUniformiv(program, sampler.location(), answer);
        return answer[0];
    }

    private int integer(int name) {
        GL11.glGetIntegerv(name, answer);
        return answer[0];
    }

    private Sampler[] samplersOf(int program) {
        if (program >= samplers.length) {
            samplers = Arrays.copyOf(samplers, 2 * program + 1);
        }
        if (samplers[program] == null) {
            List<Sampler> found = new ArrayList<>();
            try (MemoryStack stack = MemoryStack.stackPush()) {
                IntBuffer size = stack.mallocInt(1);
                IntBuffer type = stack.mallocInt(1);
                for (int i = 0; i < GL20.glGetProgrami(program, GL20.GL_ACTIVE_UNIFORMS); i++) {
                    String name = GL20.glGetActiveUniform(program, i, size, type);
                    if (isSampler(type.get(0))) {
                        found.add(new Sampler(name, GL20.glGetUniformLocation(program, name), type.get(0)));
                    }
                }
            }
            samplers[program] = found.toArray(Sampler[]::new);
        }
        return samplers[program];
    }

    private static boolean isSampler(int type) {
        return (type >= GL20.GL_SAMPLER_1D && type <= GL31.GL_SAMPLER_2D_RECT_SHADOW)
                || (type >= GL30.GL_SAMPLER_1D_ARRAY && type <= GL30.GL_SAMPLER_CUBE_SHADOW)
                || (type >= GL30.GL_INT_SAMPLER_1D && type <= GL31.GL_UNSIGNED_INT_SAMPLER_BUFFER);
    }
}
