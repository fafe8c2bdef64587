package dev.lodestone.internal.patch.bake;

import dev.lodestone.internal.patch.Faces;
import dev.lodestone.internal.patch.Maps;
import dev.lodestone.internal.patch.Packing;
import dev.lodestone.internal.patch.Patches;
import dev.lodestone.internal.simplify.Progress;
import dev.lodestone.internal.simplify.RowIds;
import java.util.List;

/** Bakes displacement patches, on all cores. The result depends on the model and the recipe alone. */
public final class Baker {
    /** A height spans about half a radius either way in its 16 bits. */
    private static final int STEP_EXPONENT = -16;

    private Baker() {}

    /** A model with no proper triangle gives no faces. */
    public static Patches bake(Model model, Recipe recipe, Progress progress) {
        Scan scan = new Scan(model, progress.between(0, 0.1f));
        float residual = recipe.residual() * scan.radius;
        Decimator decimator = new Decimator(scan, residual);
        int[] directions = decimator.run(progress.between(0.12f, 0.4f));
        Hierarchy hierarchy = new Hierarchy(decimator.history);

        float step = Math.scalb(1f, Math.getExponent(Math.max(scan.radius, 0.25f)) + 1 + STEP_EXPONENT);
        Plan plan = new Plan(scan, new Looks(scan), directions, recipe, residual, step);
        Hand[] hands = Hand.forCrew(plan);
        new Refiner(plan, hierarchy, hands).run(progress.between(0.4f, 0.7f));
        new Heirs(plan, hierarchy, hands).run(progress.between(0.7f, 1));
        return assemble(plan, hierarchy);
    }

    private static Patches assemble(Plan plan, Hierarchy hierarchy) {
        Scan scan = plan.scan();
        List<Patch> patches = hierarchy.patches;
        float unscale = 1 / scan.mesh.scale;
        int[] numbers = RowIds.filled(scan.mesh.vertexCount, -1);
        int vertexCount = 0;
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            numbers[vertex] = hierarchy.history.collapseOf[vertex] == History.NONE ? vertexCount++ : -1;
        }
        Faces faces = new Faces(vertexCount, patches.size(), plan.recipe().tileLevel());
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            for (int axis = 0; axis < 3 && numbers[vertex] >= 0; axis++) {
                faces.positions[numbers[vertex] * 3 + axis] = scan.positions[vertex * 3 + axis] * unscale;
                faces.directions[numbers[vertex]] = plan.directions()[vertex];
            }
        }
        float residual = 0;
        for (int face = 0; face < faces.count; face++) {
            Patch patch = patches.get(face);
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
        Model model = scan.model;
        return new Patches(
                faces, maps(plan, patches), firstFine, model.partCount(), model.triangles().length / 3, residual);
    }

    private static void copy(Patch patch, Faces faces, int face, float unscale) {
        faces.shapes[face] = (char) patch.shape;
        faces.splitBy[face] = patch.splitBy;
        faces.coneAxes[face] = patch.coneAxis;
        for (int i = 0; i < 4; i++) {
            faces.spheres[face * 4 + i] = patch.sphere[i] * unscale;
        }
        for (int cap = 0; cap < faces.caps; cap++) {
            faces.cones[face * faces.caps + cap] = patch.cones[Math.min(cap, patch.level())];
            faces.errors[face * faces.caps + cap] = Packing.error(patch.error(cap) * unscale);
        }
    }

    private static Maps maps(Plan plan, List<Patch> patches) {
        int count = Math.toIntExact(
                patches.stream().mapToLong(patch -> patch.heights.length).sum());
        Maps maps = new Maps(
                plan.step() / plan.scan().mesh.scale,
                new short[count],
                new short[count],
                List.copyOf(plan.looks().channels),
                new int[plan.looks().channels.size()][count]);
        int at = 0;
        for (Patch patch : patches) {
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
