package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.math.RowIds;
import dev.lodestone.internal.patch.baked.DisplacementMaps;
import dev.lodestone.internal.patch.baked.HierarchyFaces;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.patch.baked.SamplePacking;
import dev.lodestone.internal.work.Progress;
import java.util.List;

/** Bakes displacement patches, on all cores. The result depends on the model and the options alone. */
public final class PatchBaker {
    /** A height spans about half a radius either way in its 16 bits. */
    private static final int STEP_EXPONENT = -16;

    private PatchBaker() {}

    /** A model with only degenerate triangles gives no faces. */
    public static Patches bake(BakeInput model, PatchOptions options, Progress progress) {
        SourceSurface surface = new SourceSurface(model, progress.between(0, 0.1f));
        float residual = options.residual() * surface.radius;
        Decimator decimator = new Decimator(surface, residual);
        int[] directions = decimator.run(progress.between(0.12f, 0.4f));
        SplitHierarchy hierarchy = new SplitHierarchy(decimator.history);

        float step = Math.scalb(1f, Math.getExponent(Math.max(surface.radius, 0.25f)) + 1 + STEP_EXPONENT);
        SamplingContext context =
                new SamplingContext(surface, new AttributeSampler(surface), directions, options, residual, step);
        ThreadScratch[] scratches = ThreadScratch.perThread(context);
        new HierarchyRefiner(context, hierarchy, scratches).run(progress.between(0.4f, 0.7f));
        new ErrorPropagation(context, hierarchy, scratches).run(progress.between(0.7f, 1));
        return assemble(context, hierarchy);
    }

    private static Patches assemble(SamplingContext context, SplitHierarchy hierarchy) {
        SourceSurface surface = context.surface();
        List<PatchDraft> patches = hierarchy.patches;
        float unscale = 1 / surface.mesh.scale;
        int[] numbers = RowIds.filled(surface.mesh.vertexCount, -1);
        int vertexCount = 0;
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            numbers[vertex] = hierarchy.history.collapseOf[vertex] == CollapseHistory.NONE ? vertexCount++ : -1;
        }
        HierarchyFaces faces = new HierarchyFaces(
                vertexCount, patches.size(), context.options().tileLevel());
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            for (int axis = 0; axis < 3 && numbers[vertex] >= 0; axis++) {
                faces.positions[numbers[vertex] * 3 + axis] = surface.positions[vertex * 3 + axis] * unscale;
                faces.directions[numbers[vertex]] = context.directions()[vertex];
            }
        }
        float residual = 0;
        for (int face = 0; face < faces.count; face++) {
            PatchDraft patch = patches.get(face);
            for (int corner = 0; corner < 3; corner++) {
                faces.corners[face * 3 + corner] = numbers[patch.corners[corner]];
            }
            faces.parts[face] = (char) surface.model.parts()[surface.source(patch.slot * 3)];
            copy(patch, faces, face, unscale);
            residual = patch.splitBy < 0 ? Math.max(residual, patch.distance() * unscale) : residual;
        }
        int[] firstFine = RowIds.filled(hierarchy.splits.size() + 1, faces.count);
        for (int split = 0; split < hierarchy.splits.size(); split++) {
            firstFine[split] = hierarchy.splits.get(split).firstFine();
        }
        BakeInput model = surface.model;
        return new Patches(
                faces, maps(context, patches), firstFine, model.partCount(), model.triangles().length / 3, residual);
    }

    private static void copy(PatchDraft patch, HierarchyFaces faces, int face, float unscale) {
        faces.shapes[face] = (char) patch.shape;
        faces.splitBy[face] = patch.splitBy;
        faces.coneAxes[face] = patch.coneAxis;
        for (int i = 0; i < 4; i++) {
            faces.spheres[face * 4 + i] = patch.sphere[i] * unscale;
        }
        for (int cap = 0; cap < faces.caps; cap++) {
            faces.cones[face * faces.caps + cap] = patch.cones[Math.min(cap, patch.level())];
            faces.errors[face * faces.caps + cap] = SamplePacking.error(patch.error(cap) * unscale);
        }
    }

    private static DisplacementMaps maps(SamplingContext context, List<PatchDraft> patches) {
        int count = Math.toIntExact(
                patches.stream().mapToLong(patch -> patch.heights.length).sum());
        DisplacementMaps maps = new DisplacementMaps(
                context.step() / context.surface().mesh.scale,
                new short[count],
                new short[count],
                List.copyOf(context.attributes().channels),
                new int[context.attributes().channels.size()][count]);
        int at = 0;
        for (PatchDraft patch : patches) {
            int samples = patch.heights.length;
            System.arraycopy(patch.heights, 0, maps.heights(), at, samples);
            System.arraycopy(patch.normals, 0, maps.normals(), at, samples);
            for (int channel = 0; channel < patch.words.length; channel++) {
                System.arraycopy(patch.words[channel], 0, maps.words()[channel], at, samples);
            }
            at += samples;
        }
        return maps;
    }
}
