package dev.lodestone.internal.evolution.draw;

import dev.lodestone.internal.source.BadMeshException;
import dev.lodestone.internal.work.Progress;
import dev.lodestone.internal.work.SharedJob;
import org.jspecify.annotations.Nullable;

/** Makes the meshes of a group again in the background, when a lost context has taken the only copy of their data. */
public final class BakeRebuild {
    private final Source source;
    private @Nullable SharedJob job;

    // The job writes these before it is done, and the render thread reads them after.
    private final @Nullable MeshUpload[] made;
    private @Nullable String refusal;

    /** Makes a group whose meshes equal those of the first, as loading a saved bake does. */
    @FunctionalInterface
    public interface Source {
        BakedMeshGroup rebuild(Progress progress) throws BadMeshException;
    }

    BakeRebuild(Source source, int members) {
        this.source = source;
        made = new MeshUpload[members];
    }

    /** Hands over the data of one member; null until it has been made. */
    @Nullable
    MeshUpload take(int member) throws BadMeshException {
        if (job != null && !job.isDone()) {
            return null;
        }
        String problem = job == null || job.failure() == null ? refusal : job.failure();
        if (problem != null) {
            throw new BadMeshException("its bake was lost with the context, and cannot be made again: " + problem);
        }
        MeshUpload data = made[member];
        made[member] = null;
        if (data == null) {
            job = new SharedJob(this, this::run);
        }
        return data;
    }

    private void run(Progress progress) {
        try {
            BakedMeshGroup group = source.rebuild(progress);
            for (int member = 0; member < made.length; member++) {
                made[member] = group.meshes.get(member).upload;
            }
        } catch (BadMeshException e) {
            refusal = e.reason();
        }
    }
}
