package dev.lodestone.internal.crowd;

import com.jme3.math.Matrix4f;
import com.jme3.math.Ray;
import com.jme3.math.Transform;
import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import dev.lodestone.internal.access.CopyFinder;
import dev.lodestone.internal.crowd.ScatterAssets.WeightedModel;
import dev.lodestone.internal.crowd.scatter.CopyPlacer;
import dev.lodestone.internal.crowd.scatter.ScatterPattern;
import dev.lodestone.internal.crowd.scatter.ScatterSite;
import dev.lodestone.internal.crowd.store.CellBuilder;
import dev.lodestone.internal.crowd.store.CellSet;
import dev.lodestone.internal.crowd.store.CopyPose;
import dev.lodestone.internal.terrain.field.SampleRegion;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds scattered copies by working them out, so the answers do not depend on any eye or on what is held. */
public final class ScatterQueries implements CopyFinder {
    /** A ray is followed over this many spacings at most, since endless ground would never end it. */
    private static final int LONGEST_RAY = 4096;

    /** It is tested against the copies along this many spacings at a time, and stops at the first that has a hit. */
    private static final int RAY_STEP = 8;

    /** A sphere may span this many squares. */
    private static final int MOST_SQUARES = 1 << 24;

    private final ScatterState state;
    private final Transform world = new Transform();
    private List<WeightedModel> listed = List.of();
    private List<Spatial> models = List.of();
    private @Nullable CopyPlacer placer;
    private long sites;

    ScatterQueries(ScatterState state) {
        this.state = state;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The list is replaced when it changes.
    public List<Spatial> models() {
        if (listed != state.assets.models()) {
            listed = state.assets.models();
            models = listed.stream().<Spatial>map(one -> one.model().root).toList();
        }
        return models;
    }

    @Override
    public long revision() {
        placer();
        return sites + state.terrain.moves;
    }

    /** Throws an IllegalArgumentException for a sphere with room for more copies than a control can hold. */
    @Override
    public void forEachNear(Vector3f centre, float radius, float reach, Visitor visitor) {
        CopyPlacer present = placer();
        if (present == null) {
            return;
        }
        Vector3f local = state.terrain.frame.transformInverseVector(centre, null);
        double around = radius + reach * present.site.rules.scale().largest();
        forEachKey(present.site, local.x - around, local.z - around, local.x + around, local.z + around, key -> {
            if (present.place(key)) {
                float[] at = present.pose.position;
                double x = at[0] - local.x;
                double y = at[1] - local.y;
                double z = at[2] - local.z;
                if (Math.sqrt(x * x + y * y + z * z) <= radius + reach * present.pose.scale[0]) {
                    visit(present, key, visitor);
                }
            }
        });
    }

    /** Visits the copy with a key, if there is one. */
    public void find(long key, Visitor visitor) {
        CopyPlacer present = placer();
        if (present != null && key >= 0 && key < 1L << 62 && present.place(key)) {
            visit(present, key, visitor);
        }
    }

    /** The pose of the copy that is being visited, in the terrain's frame. */
    public CopyPose visited() {
        return placer == null ? new CopyPose() : placer.pose;
    }

    /** The key of the copy that a hit is on, from the id in its cell and its point in the world; -1 with no copies. */
    public long keyOf(int shortKey, Vector3f point) {
        CopyPlacer present = placer();
        if (present == null) {
            return -1;
        }
        Vector3f local = state.terrain.frame.transformInverseVector(point, null);
        SampleRegion square = present.site.squaresIn(local.x, local.z, local.x, local.z);
        return ScatterPattern.keyNear(shortKey, square.minX(), square.minZ());
    }

    /** The nearest copy that a ray in the world hits. */
    public @Nullable CopyHit pick(Ray ray) {
        CopyPlacer present = placer();
        if (present == null
                || !Vector3f.isValidVector(ray.getOrigin())
                || !Vector3f.isValidVector(ray.getDirection())) {
            return null;
        }
        ScatterSite site = present.site;
        Vector3f from = state.terrain.frame.transformInverseVector(ray.getOrigin(), null);
        Vector3f along = state.terrain.frame.getRotation().inverse().mult(ray.getDirection());
        double reach = site.rules.scale().largest()
                * state.assets.models().stream()
                        .mapToDouble(one -> one.model().reach)
                        .max()
                        .orElse(0);
        double level = Math.max(Math.hypot(along.x, along.z), 1e-30);
        double step = Math.max(RAY_STEP * site.spacing, reach) / level;
        double start = Math.max(
                entry(from.x, along.x, site.ground.halfWidth() + reach),
                entry(from.z, along.z, site.ground.halfDepth() + reach));
        double end = Math.min(ray.getLimit(), start + LONGEST_RAY * site.spacing / level);
        CopyHit nearest = null;
        for (double at = start; at <= end && at < Float.MAX_VALUE; at += step) {
            double next = Math.min(end, at + step);
            double[] box = {
                from.x + at * along.x, from.z + at * along.z, from.x + next * along.x, from.z + next * along.z
            };
            nearest = nearer(nearest, pickAmong(present, box, reach, ray));
            if (nearest != null && nearest.getDistance() <= next) {
                break;
            }
        }
        return nearest;
    }

    /** How far along a ray one coordinate comes within a distance of zero. */
    private static double entry(double from, double along, double half) {
        return Math.abs(from) <= half
                ? 0
                : from * along < 0 ? (Math.abs(from) - half) / Math.abs(along) : Float.MAX_VALUE;
    }

    /** Among the copies that may reach a line, given by the x and z of its ends. */
    private @Nullable CopyHit pickAmong(CopyPlacer present, double[] line, double reach, Ray ray) {
        List<WeightedModel> all = state.assets.models();
        List<CellBuilder> builders =
                Stream.generate(CellBuilder::new).limit(all.size()).toList();
        double west = Math.min(line[0], line[2]) - reach;
        double north = Math.min(line[1], line[3]) - reach;
        double east = Math.max(line[0], line[2]) + reach;
        double south = Math.max(line[1], line[3]) + reach;
        forEachKey(present.site, west, north, east, south, key -> {
            if (present.place(key)) {
                builders.get(present.model).add(present.pose);
            }
        });
        Matrix4f toWorld = state.terrain.frame.toTransformMatrix();
        CopyHit nearest = null;
        for (int i = 0; i < all.size(); i++) {
            CellSet cells = new CellSet();
            cells.add(builders.get(i).build());
            CrowdModel model = all.get(i).model();
            nearest = nearer(nearest, new CopyCollider(cells, model.reach, toWorld).nearest(ray, model.parts));
        }
        return nearest;
    }

    private static @Nullable CopyHit nearer(@Nullable CopyHit one, @Nullable CopyHit other) {
        return one == null || (other != null && other.getDistance() < one.getDistance()) ? other : one;
    }

    private static void forEachKey(
            ScatterSite site, double west, double north, double east, double south, LongConsumer visitor) {
        SampleRegion asked = site.squaresIn(west, north, east, south);
        SampleRegion squares = new SampleRegion(
                Math.max(asked.minX(), site.squares.minX()),
                Math.max(asked.minZ(), site.squares.minZ()),
                Math.min(asked.maxX(), site.squares.maxX()),
                Math.min(asked.maxZ(), site.squares.maxZ()));
        if (squares.minX() > squares.maxX() || squares.minZ() > squares.maxZ()) {
            return;
        }
        if (squares.samples() > MOST_SQUARES) {
            throw new IllegalArgumentException(
                    "An area " + (float) (east - west) + " units wide has room for " + squares.samples()
                            + " copies, and at most " + MOST_SQUARES + " can be searched; use a smaller radius");
        }
        for (int row = squares.minZ(); row <= squares.maxZ(); row++) {
            for (int column = squares.minX(); column <= squares.maxX(); column++) {
                visitor.accept(ScatterPattern.key(column, row));
            }
        }
    }

    private void visit(CopyPlacer present, long key, Visitor visitor) {
        visitor.visit(
                key, present.model, CopyTransforms.of(present.pose, world).combineWithParent(state.terrain.frame));
    }

    @SuppressWarnings("ReferenceEquality") // A site is replaced when it changes.
    private @Nullable CopyPlacer placer() {
        ScatterSite site = state.site();
        if (site != (placer == null ? null : placer.site)) {
            placer = site == null ? null : new CopyPlacer(site, state::fail);
            sites++;
        }
        return placer;
    }
}
