package dev.lodestone.internal.evolution.draw;

import com.jme3.renderer.Renderer;
import com.jme3.renderer.RendererException;
import com.jme3.renderer.TextureUnitException;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.scene.VertexBuffer.Format;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.shader.Shader;
import dev.lodestone.DebugView;
import dev.lodestone.internal.evolution.select.FloorSelection;
import dev.lodestone.internal.math.ErrorAllowance;
import dev.lodestone.internal.render.IndexedMesh;
import dev.lodestone.internal.render.RenderHook;
import dev.lodestone.internal.render.TextureUnits;
import dev.lodestone.internal.render.UniformBinder;
import dev.lodestone.internal.render.gl.DriverFeatures;
import dev.lodestone.internal.render.gl.Feedback;
import dev.lodestone.internal.render.shader.GeometrySplice;
import dev.lodestone.internal.render.shader.Glsl;
import dev.lodestone.internal.render.shader.Program;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One renderer's two transform-feedback passes, from section 4.4 of the paper, and the counts that it is waiting for.
 */
final class StreamOutput {
    private static final Logger LOG = Logger.getLogger(StreamOutput.class.getName());

    /**
     * What automatic captures may hold together, and how many may be under way, so that a crowd is spread over frames.
     */
    private static final long BUDGET_BYTES = 128L << 20;

    private static final int MOST_PENDING = 8;

    private final IdentityHashMap<VertexLayout, Shader> vertexPrograms = new IdentityHashMap<>();
    private final IdentityHashMap<VertexLayout, Shader> indexPrograms = new IdentityHashMap<>();

    /** The engine does not know of those programs, so this buffer tells when a context restart has taken them. */
    private final VertexBuffer contextMarker = IndexedMesh.placeholder(Type.Position, 1, Format.Float);

    private final Set<Capture> captures = Collections.newSetFromMap(new WeakHashMap<>());
    private final List<Capture> waiting = new ArrayList<>();
    private final List<Integer> queries = new ArrayList<>();
    private final IndexedMesh points = IndexedMesh.withoutAttributes(Mesh.Mode.Points);

    private @Nullable TextureUnits units;
    private @Nullable UniformBinder uniforms;
    private @Nullable Feedback feedback;
    private boolean opened;
    private long polledAt;
    private long heldBytes;

    /** False without geometry shaders or LWJGL 3, or after the driver has refused a pass. */
    boolean isAvailable(Renderer renderer) {
        if (!opened) {
            opened = true;
            feedback = Feedback.open(renderer);
        }
        return feedback != null && DriverFeatures.hasGeometryShaders(renderer.getCaps());
    }

    boolean isBusy() {
        return waiting.size() >= MOST_PENDING;
    }

    /** Whether a capture that would replace one of the given size fits the budget. */
    boolean hasRoomToReplace(long bytes) {
        return heldBytes - bytes < BUDGET_BYTES || (recount() - bytes < BUDGET_BYTES);
    }

    /** Collects the counts that have arrived, once a view. */
    void poll(long stamp) {
        for (int i = waiting.size() - 1; i >= 0 && feedback != null && stamp != polledAt; i--) {
            Capture capture = waiting.get(i);
            // The query of a lost context is gone too, and its number may belong to another by now.
            int count = capture.vertices.isUpdateNeeded() ? 0 : feedback.poll(queries.get(i));
            if (count != Feedback.PENDING) {
                capture.finish(count);
                waiting.remove(i);
                queries.remove(i);
            }
        }
        polledAt = stamp;
    }

    /** Captures the selected floors as they look in a view. The capture stays pending until {@link #poll} ends that. */
    void capture(Capture capture, BakedMesh baked, FloorSelection selection, ErrorAllowance detail, RenderHook hook) {
        Feedback gl = feedback;
        if (gl == null || gl.isTaken() || !link(baked.layout, hook)) {
            return;
        }
        Renderer renderer = hook.renderer();
        try {
            capture.invalidate();
            capture.detail.set(detail);
            // Vertices are in collapse order, so those still in use are the tail.
            capture.vertexCount = baked.vertexCount - selection.firstVertex;
            long vertexBytes = (long) capture.vertexCount * capture.vertexBytes;
            long indexBytes = (long) selection.triangles * 3 * Integer.BYTES;
            heldBytes += vertexBytes + indexBytes - capture.bytes;
            capture.bytes = vertexBytes + indexBytes;
            captures.add(capture);

            bind(
                    Objects.requireNonNull(vertexPrograms.get(baked.layout)),
                    capture.vertices,
                    baked,
                    selection,
                    detail,
                    renderer);
            points.setCounts(capture.vertexCount, 1);
            gl.begin(capture.vertices, vertexBytes);
            renderer.renderMesh(points, 0, 1, null);
            gl.end();

            bind(
                    Objects.requireNonNull(indexPrograms.get(baked.layout)),
                    capture.indices,
                    baked,
                    selection,
                    detail,
                    renderer);
            gl.begin(capture.indices, indexBytes);
            queries.add(gl.startCounting());
            for (int i = 0; i < selection.count; i++) {
                renderer.renderMesh(baked.floors, selection.buffer(i), 1, null);
            }
            gl.stopCounting();
            gl.end();
            capture.pending = true;
            waiting.add(capture);
        } catch (RendererException | TextureUnitException e) {
            giveUp(e);
        }
    }

    private long recount() {
        heldBytes = 0;
        for (Capture capture : captures) {
            heldBytes += capture.bytes;
        }
        return heldBytes;
    }

    private void bind(
            Shader pass,
            VertexBuffer into,
            BakedMesh baked,
            FloorSelection selection,
            ErrorAllowance detail,
            Renderer renderer)
            throws TextureUnitException {
        if (into.isUpdateNeeded()) {
            renderer.updateBufferData(into);
        }
        units = units == null ? new TextureUnits(renderer) : units;
        units.open(0, 0);
        uniforms = uniforms == null ? new UniformBinder(renderer) : uniforms;
        uniforms.open(pass, units);
        EvolutionUniforms.setTextures(uniforms, baked.vertices, null);
        EvolutionUniforms.setView(uniforms, detail, selection.firstVertex, DebugView.NONE);
        uniforms.resend();
    }

    /** Links the two programs for a layout as the frames allow, and returns whether both are there. */
    boolean link(VertexLayout layout, RenderHook hook) {
        Renderer renderer = hook.renderer();
        if (!isAvailable(renderer)) {
            return false;
        }
        if (contextMarker.isUpdateNeeded()) {
            renderer.updateBufferData(contextMarker);
            vertexPrograms.clear();
            indexPrograms.clear();
        }
        try {
            if (!vertexPrograms.containsKey(layout) && hook.programs().takeTurn()) {
                Program vertices = Program.ofVertexCode(
                        "CaptureVertices", EvolutionSplicer.passThrough(layout), renderer.getCaps());
                EvolutionSplicer.splice(vertices, layout, true, false, true);
                String[] attributes = layout.baked().stream()
                        .map(slot -> EvolutionSplicer.captured(slot.type()))
                        .toArray(String[]::new);
                vertexPrograms.put(layout, link(vertices, renderer, attributes));
            }
            if (!indexPrograms.containsKey(layout) && hook.programs().takeTurn()) {
                Program indices = Program.ofVertexCode(
                        "CaptureIndices", Glsl.resource("ShaderLib/CaptureIndices.vert"), renderer.getCaps());
                EvolutionSplicer.splice(indices, layout, true, false, false);
                GeometrySplice.apply(indices, "CaptureIndices", Glsl.resource("ShaderLib/CaptureIndices.geom"));
                indexPrograms.put(layout, link(indices, renderer, "capturedIndices"));
            }
        } catch (RendererException e) {
            giveUp(e);
        }
        return indexPrograms.containsKey(layout);
    }

    private Shader link(Program program, Renderer renderer, String... outputs) {
        Shader shader = program.toShader();
        Objects.requireNonNull(feedback).createProgram(shader, outputs);
        renderer.setShader(shader);
        return shader;
    }

    private void giveUp(Exception refusal) {
        LOG.log(Level.WARNING, "The driver refused stream output, so models are drawn in a single pass", refusal);
        feedback = null;
    }
}
