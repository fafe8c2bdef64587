package dev.lodestone.internal.terrain.draw;

import com.jme3.bounding.BoundingBox;
import com.jme3.math.Matrix4f;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Geometry;
import com.jme3.scene.Spatial;
import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.bintree.FrustumPlanes;
import dev.lodestone.internal.terrain.field.EdgeProfile;
import dev.lodestone.internal.terrain.seam.Neighbours;
import dev.lodestone.internal.terrain.seam.Seam;
import dev.lodestone.internal.terrain.seam.SeamMapping;
import dev.lodestone.internal.terrain.seam.SeamMember;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The strips that close one terrain's seams in one viewport. They are made again only when an edge has changed. */
final class SeamStrips {
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    final StripMesh mesh = new StripMesh();

    private final StripBuilder builder = new StripBuilder(mesh);
    private final List<SeamMapping> mappings = new ArrayList<>();

    /** For each of the mappings, the terrain's own edge and then the other's. */
    private final List<EdgeProfile> edges = new ArrayList<>();

    private final float[] box = new float[6];

    /** A checksum of what the mesh was made from. */
    private long content;

    static boolean areNeeded(Neighbours neighbours) {
        for (int i = 0; i < neighbours.seams.size(); i++) {
            if (isClosedHere(neighbours.seams.get(i))) {
                return true;
            }
        }
        return false;
    }

    /** Brings the strips within a frustum up to what both sides draw, and returns whether there are any. */
    boolean update(TerrainContext context, BintreeField ground, ViewPort viewer, float @Nullable [] frustum) {
        Neighbours neighbours = context.neighbours();
        long wanted = neighbours.version;
        boolean anySeen = false;
        for (int i = 0; i < neighbours.seams.size(); i++) {
            Seam seam = neighbours.seams.get(i);
            if (isClosedHere(seam)) {
                // A strip out of view stays as it was, or passes with different frustums would undo each other's work.
                boolean seen = frustum == null || isWithin(frustum, seam, context.surface(), ground);
                SeamMember other = seam.other.terrain;
                EdgeProfile theirs = other.drawnEdge(seam.mapping.otherSide(), context.hook(), viewer, seen);
                EdgeProfile own = neighbours.terrain.drawnEdge(seam.mapping.side(), context.hook(), viewer, seen);
                if (own != null && theirs != null && own.size() > 1 && theirs.size() > 1) {
                    mappings.add(seam.mapping);
                    edges.add(own);
                    edges.add(theirs);
                    wanted = (wanted * MIXER + own.version) * MIXER + theirs.version;
                    anySeen |= seen;
                }
            }
        }
        Matrix4f world = context.surface().getWorldMatrix();
        if (anySeen && (wanted != content || !builder.suits(viewer.getCamera(), world))) {
            boolean sees = builder.begin(viewer.getCamera(), world, ground);
            for (int i = 0; sees && i < mappings.size(); i++) {
                builder.add(mappings.get(i), edges.get(2 * i), edges.get(2 * i + 1));
            }
            mesh.end();
            content = sees ? wanted : 0;
        }
        mappings.clear();
        edges.clear();
        return anySeen && mesh.triangles() > 0;
    }

    private static boolean isClosedHere(Seam seam) {
        return seam.joined && seam.closes && seam.other.terrain.surface().getCullHint() != Spatial.CullHint.Always;
    }

    private boolean isWithin(float[] frustum, Seam seam, Geometry surface, BintreeField ground) {
        if (!(surface.getModelBound() instanceof BoundingBox own
                && seam.other.terrain.surface().getModelBound() instanceof BoundingBox other)) {
            return true;
        }
        SeamMapping mapping = seam.mapping;
        for (int end = 0; end < 2; end++) {
            double along = end == 0 ? mapping.from() : mapping.to();
            box[3 * end] = (float) (mapping.side().x(ground.grid, along, 0) - ground.lastX / 2.0) * ground.cellX;
            box[3 * end + 2] = (float) (mapping.side().z(ground.grid, along, 0) - ground.lastZ / 2.0) * ground.cellZ;
        }
        float middle = (float) mapping.heightFromOther(0, other.getCenter().y);
        float half = (float) mapping.heightScale() * other.getYExtent();
        box[1] = Math.min(own.getCenter().y - own.getYExtent(), middle - half);
        box[4] = Math.max(own.getCenter().y + own.getYExtent(), middle + half);
        return FrustumPlanes.crossedBy(box, frustum, FrustumPlanes.ALL, 0) >= 0;
    }
}
