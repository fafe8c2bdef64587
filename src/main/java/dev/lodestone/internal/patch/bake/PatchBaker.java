package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.math.RowIds;
import dev.lodestone.internal.patch.baked.DisplacementMaps;
import dev.lodestone.internal.patch.baked.HierarchyFaces;
import dev.lodestone.internal.patch.baked.Patches;
import dev.lodestone.internal.patch.baked.SamplePacking;
import dev.lodestone.internal.work.Progress;
import java.util.List;

/** Bakes displacement patches, on all cores. The result depends on the model and the recipe alone. */
public final class PatchBaker {
    /** A height spans about half a radius either way in its 16 bits. */
    private static final int STEP_EXPONENT = -16;

    private PatchBaker() {}

    /** A model with no proper triangle gives no faces. */
    public static Patches bake(BakeInput model, PatchOptions recipe, Progress progress) {
        SourceSurface scan = new SourceSurface(model, progress.between(0, 0.1f));
        float residual = recipe.residual() * scan.radius;
        Decimator decimator = new Decimator(scan, residual);
        int[] directions = decimator.run(progress.between(0.12f, 0.4f));
        SplitHierarchy hierarchy = new SplitHierarchy(decimator.history);

        float step = Math.scalb(1f, Math.getExponent(Math.max(scan.radius, 0.25f)) + 1 + STEP_EXPONENT);
        SamplingContext plan =
                new SamplingContext(scan, new AttributeSampler(scan), directions, recipe, residual, step);
        ThreadScratch[] hands = ThreadScratch.forCrew(plan);
        new HierarchyRefiner(plan, hierarchy, hands).run(progress.between(0.4f, 0.7f));
        new ErrorPropagation(plan, hierarchy, hands).run(progress.between(0.7f, 1));
        return assemble(plan, hierarchy);
    }

    private static Patches assemble(SamplingContext plan, SplitHierarchy hierarchy) {
        SourceSurface scan = plan.scan();
        List<PatchDraft> patches = hierarchy.patches;
        float unscale = 1 / scan.mesh.scale;
        int[] numbers = RowIds.filled(scan.mesh.vertexCount, -1);
        int vertexCount = 0;
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            numbers[vertex] = hierarchy.history.collapseOf[vertex] == CollapseHistory.NONE ? vertexCount++ : -1;
        }
        HierarchyFaces faces =
                new HierarchyFaces(vertexCount, patches.size(), plan.recipe().tileLevel());
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            for (int axis = 0; axis < 3 && numbers[vertex] >= 0; axis++) {
                faces.positions[numbers[vertex] * 3 + axis] = scan.positions[vertex * 3 + axis] * unscale;
                faces.directions[numbers[vertex]] = plan.directions()[vertex];
            }
        }
        float residual = 0;
        for (int face = 0; face < faces.count; face++) {
            PatchDraft patch = patches.get(face);
            for (int corner = 0; corner < 3; corner++) {
                faces.corners[face * 3 + corner] = numbers[patch.corners[corner]];
            }
            faces.parts[face] = (char) scan.model.parts()[scan.source(patch.slot * 3)];
            copy(patch, faces, face, unscale);
            residual = patch.splitBy < 0 ? Math.max(residual, patch.distance() * unscale) : residual;
        }
        int[] firstFine = RowIds.filled(hierarchy.splits.size() + 1, faces.count);
        for (int split = 0; split < hierarchy.splits.size(); split++) {
            firstFine[split] = hierarchy.splits.get(split).firstFine();
        }
        BakeInput model = scan.model;
        return new Patches(
                faces, maps(plan, patches), firstFine, model.partCount(), model.triangles().length / 3, residual);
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

    private static DisplacementMaps maps(SamplingContext plan, List<PatchDraft> patches) {
        int count = Math.toIntExact(
                patches.stream().mapToLong(patch -> patch.heights.length).sum());
        DisplacementMaps maps = new DisplacementMaps(
                plan.step() / plan.scan().mesh.scale,
                new short[count],
                new short[count],
                List.copyOf(plan.looks().channels),
                new int[plan.looks().channels.size()][count]);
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
