package dev.lodestone.debug;

import com.jme3.collision.Collidable;
import com.jme3.collision.CollisionResults;
import com.jme3.material.Material;
import com.jme3.material.RenderState;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer;
import com.jme3.util.BufferUtils;
import com.simsilica.lemur.Axis;
import com.simsilica.lemur.GuiGlobals;
import dev.lodestone.debug.Theme.Ink;
import java.nio.FloatBuffer;

/** The recent history of the triangles drawn and of the update time, each scaled to its own peak. */
final class HistoryGraph extends LayoutBox {
    static final int SAMPLES = 100;

    private static final float HEIGHT = 46;
    private static final float MARGIN = 4;
    private static final float LINE = 1.5f;

    /** Keeps the noise of a few microseconds from filling the graph. */
    private static final float LEAST_PEAK_MILLIS = 0.5f;

    private final float[] triangles = new float[SAMPLES];
    private final float[] millis = new float[SAMPLES];
    private final Band area = new Band(Ink.AREA.color());
    private final Band timeLine = new Band(Ink.SECOND.color());
    private final Band triangleLine = new Band(Ink.ACCENT.color());
    private int count;

    HistoryGraph(Theme theme) {
        super(Axis.X);
        setPreferredSize(new Vector3f(Theme.WIDTH, HEIGHT, 0));
        setBackground(theme.rounded(Ink.WELL, 5));
        float depth = 0;
        for (Band band : new Band[] {area, timeLine, triangleLine}) {
            depth += 0.02f;
            band.setLocalTranslation(MARGIN, MARGIN - HEIGHT, depth);
            attachChild(band);
        }
    }

    void clear() {
        count = 0;
        redraw();
    }

    void add(float drawn, float updateMillis) {
        System.arraycopy(triangles, 0, triangles, 1, SAMPLES - 1);
        System.arraycopy(millis, 0, millis, 1, SAMPLES - 1);
        triangles[0] = drawn;
        millis[0] = updateMillis;
        count = Math.min(count + 1, SAMPLES);
        redraw();
    }

    float mostTriangles() {
        return peak(triangles);
    }

    float mostMillis() {
        return peak(millis);
    }

    private float peak(float[] values) {
        float peak = 0;
        for (int i = 0; i < count; i++) {
            peak = Math.max(peak, values[i]);
        }
        return peak;
    }

    private void redraw() {
        area.plot(triangles, count, Math.max(1, mostTriangles()), true);
        triangleLine.plot(triangles, count, Math.max(1, mostTriangles()), false);
        timeLine.plot(millis, count, Math.max(LEAST_PEAK_MILLIS, mostMillis()), false);
    }

    /** A strip of triangles along some samples, since a core context has no wide lines. */
    private static final class Band extends Geometry {
        private static final float STEP = (Theme.WIDTH - 2 * MARGIN) / (SAMPLES - 1);

        private final FloatBuffer corners = BufferUtils.createFloatBuffer((SAMPLES - 1) * 4 * 3);

        Band(ColorRGBA color) {
            super("history", new Mesh());
            mesh.setMode(Mesh.Mode.TriangleStrip);
            mesh.setBuffer(VertexBuffer.Type.Position, 3, corners);
            Material paint =
                    GuiGlobals.getInstance().createMaterial(color, false).getMaterial();
            paint.getAdditionalRenderState().setFaceCullMode(RenderState.FaceCullMode.Off);
            setMaterial(paint);
        }

        /** The newest value is first, and is drawn at the right. Corners beyond the count fall on the last one. */
        void plot(float[] values, int count, float peak, boolean filled) {
            float scale = (HEIGHT - 3 * MARGIN) / peak;
            int last = Math.max(0, count - 1);
            corners.clear();
            for (int i = 1; i < SAMPLES; i++) {
                int from = Math.min(i - 1, last);
                int to = Math.min(i, last);
                float slope = (values[from] - values[to]) * scale / STEP;
                float up = filled || from == to ? 0 : LINE / 2 / (float) Math.hypot(1, slope);
                addEdge(from, values[from] * scale, up, slope, filled);
                addEdge(to, values[to] * scale, up, slope, filled);
            }
            mesh.getBuffer(VertexBuffer.Type.Position).updateData(corners.flip());
            updateModelBound();
        }

        private void addEdge(int sample, float y, float up, float slope, boolean filled) {
            float x = (SAMPLES - 1 - sample) * STEP;
            corners.put(x - up * slope).put(y + up).put(0);
            corners.put(x + up * slope).put(filled ? 0 : y - up).put(0);
        }

        @Override
        public int collideWith(Collidable other, CollisionResults results) {
            return 0;
        }
    }
}
