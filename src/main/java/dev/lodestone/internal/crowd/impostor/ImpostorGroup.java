package dev.lodestone.internal.crowd.impostor;

import dev.lodestone.internal.math.Boxes;
import dev.lodestone.internal.math.Vectors;
import java.util.List;

/** What the quad of the parts with one material needs to know of them. Lengths are in the model's space. */
public final class ImpostorGroup {
    private static final float STEPS = 4096;

    public final float[] centre = new float[3];

    /** Of a sphere round the centre; and the radius and half the height of an upright cylinder. */
    public final float radius;

    public final float girth;
    public final float halfHeight;

    /** The greatest vertex colour. Texels hold shares of it. */
    public final float[] color = {1, 1, 1};

    /** A place of the colour map that is opaque, for the material's other maps to be read at. */
    public final float[] texCoord = new float[2];

    /** The area that is seen of it, on average over all views. */
    public float area;

    /** How far in front of the model's centre that lies, on average. */
    public float depth;

    /** The mean alpha of what is seen at each level. The engine scales every light but the first by it. */
    public final float[] alphas = new float[ImpostorAtlas.LEVELS];

    // Whole numbers, so that the order in which views are added changes nothing.
    private final long[] texels = new long[ImpostorAtlas.LEVELS];
    private final long[] alphaSums = new long[ImpostorAtlas.LEVELS];
    private long depthSum;

    ImpostorGroup(List<ImpostorSource> parts) {
        float[] box = Boxes.empty(1);
        parts.forEach(part -> Boxes.includeBox(box, 0, Boxes.around(part.positions()), 0));
        float furthest = 0;
        float widest = 0;
        for (int axis = 0; axis < 3 && Boxes.side(box, 0, 0) >= 0; axis++) {
            centre[axis] = Boxes.centre(box, 0, axis);
        }
        for (ImpostorSource part : parts) {
            float[] points = part.positions();
            for (int at = 0; at < points.length; at += 3) {
                float x = points[at] - centre[0];
                float z = points[at + 2] - centre[2];
                furthest = Math.max(furthest, Vectors.length(x, points[at + 1] - centre[1], z));
                widest = Math.max(widest, Vectors.length(x, 0, z));
            }
        }
        radius = furthest;
        girth = widest;
        halfHeight = Math.max(0, Boxes.side(box, 0, 1) / 2);
        findGreatestColor(parts);
        parts.stream().findFirst().ifPresent(this::findOpaquePlace);
    }

    /** Counts a texel that shows it. The depth is in radii of the model. */
    void addTexel(int level, float texelDepth, float alpha) {
        texels[level]++;
        alphaSums[level] += (long) Math.ceil(alpha * STEPS);
        depthSum += level == 0 ? Math.round(texelDepth * STEPS) : 0;
    }

    /** Takes the means, once all views are counted. */
    void finish(int views, float texelSide, float modelRadius) {
        area = (float) texels[0] / views * texelSide * texelSide;
        depth = depthSum / STEPS / Math.max(1, texels[0]) * modelRadius;
        for (int level = 0; level < alphas.length; level++) {
            alphas[level] = texels[level] == 0 ? 1 : Math.min(1, alphaSums[level] / STEPS / texels[level]);
        }
    }

    private void findGreatestColor(List<ImpostorSource> parts) {
        for (int channel = 0; channel < 3; channel++) {
            float greatest = Float.MIN_NORMAL;
            for (ImpostorSource part : parts) {
                float[] colors = part.colors();
                for (int at = channel; colors != null && at < colors.length; at += 4) {
                    greatest = colors[at] > greatest ? colors[at] : greatest;
                }
                greatest = colors == null ? Math.max(greatest, 1) : greatest;
            }
            color[channel] = greatest;
        }
    }

    /** Tries a point in each of some hundreds of triangles. */
    private void findOpaquePlace(ImpostorSource part) {
        MipChain map = part.colorMap();
        float[] sampled = {1, 1, 1, 1};
        float best = -1;
        int[] corners = part.triangles();
        for (int at = 0; at < corners.length; at += 3 * (1 + corners.length / 1500)) {
            float first = at * 0.618034f % 1 / 2;
            float[] place = new float[2];
            for (int corner = 0; corner < 3; corner++) {
                float weight = corner == 0 ? first : corner == 1 ? 0.3f : 0.7f - first;
                place[0] += part.texCoords()[corners[at + corner] * 2] * weight;
                place[1] += part.texCoords()[corners[at + corner] * 2 + 1] * weight;
            }
            if (map != null) {
                map.sample(place[0], place[1], 0, sampled);
            }
            if (sampled[3] > best) {
                best = sampled[3];
                System.arraycopy(place, 0, texCoord, 0, 2);
            }
        }
    }
}
