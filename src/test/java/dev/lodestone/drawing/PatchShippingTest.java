package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.jme3.bounding.BoundingSphere;
import com.jme3.collision.Collidable;
import com.jme3.collision.CollisionResult;
import com.jme3.collision.CollisionResults;
import com.jme3.export.binary.BinaryExporter;
import com.jme3.export.binary.BinaryImporter;
import com.jme3.math.Quaternion;
import com.jme3.math.Ray;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Spatial;
import dev.lodestone.BakeState;
import dev.lodestone.DebugView;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.patch.PatchSampler;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shape;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A baked model is saved, shipped without its source, drawn and picked. */
class PatchShippingTest {
    private static final Shape SHAPE = Shapes.rock(120);
    private static final Mesh PAINTED = Props.painted(SHAPE.mesh());
    private static final Geometry SHIPPED = shipped(PAINTED, 0.004f);

    @Test
    void aShippedModelLoadsReadyAndKeepsThePromises() throws IOException {
        byte[] saved = save(SHIPPED);
        Geometry loaded = load(saved);

        assertThat(saved.length).isLessThan(save(Scenes.geometry("source", PAINTED)).length);
        try (PatchScene scene = new PatchScene(new Stage(640, 360), Scenes.geometry("source", PAINTED), loaded)) {
            assertThat(scene.stats.bakeState()).isEqualTo(BakeState.READY);
            assertThat(scene.stats.sourceTriangles()).isEqualTo(SHAPE.triangleCount());
            scene.from(3).assertWithinError();
            scene.from(12).assertWithinError();
            assertThat(scene.openEdges()).isZero();
        }
    }

    @Test
    void withoutItsControlAShippedModelIsItsFinestLevel() throws IOException {
        Geometry loaded = load(save(SHIPPED));
        loaded.getMaterial().setTexture("DiffuseMap", Props.chequers());
        try (PatchScene scene = new PatchScene(new Stage(640, 360), Scenes.geometry("source", PAINTED), loaded)) {
            scene.control.setPixelError(0);
            Picture tiles = scene.from(2).view.picture();

            loaded.removeControl(scene.control);

            assertThat(scene.view.picture().mismatchShare(tiles)).isLessThan(0.0005);
            assertThat(scene.view.submittedTriangles()).isEqualTo(loaded.getTriangleCount());
            assertThat(scene.openEdges()).isZero();
        }
    }

    @Test
    void picksMeetTheDetailedSurfaceUnderAnyTransform() {
        Geometry patches = SHIPPED.clone();
        Geometry source = Scenes.geometry("source", PAINTED);
        for (Geometry geometry : List.of(patches, source)) {
            geometry.setLocalTranslation(40, 5, -3);
            geometry.setLocalRotation(new Quaternion().fromAngles(1, 2, 3));
            geometry.setLocalScale(20, 30, 25);
        }
        float residual =
                30 * SHIPPED.getControl(PatchLodControl.class).getStats().residualError();
        Random random = new Random(6);
        double agreement = 0;

        for (int i = 0; i < 200; i++) {
            Vector3f outward = new Vector3f(random.nextFloat(-1, 1), random.nextFloat(-1, 1), random.nextFloat(-1, 1))
                    .normalizeLocal();
            Ray ray = new Ray(outward.mult(100).addLocal(40, 5, -3), outward.negate());
            CollisionResult hit = collide(patches, ray).getClosestCollision();
            CollisionResult expected = collide(source, ray).getClosestCollision();

            assertThat(hit.getGeometry()).isSameAs(patches);
            assertThat(hit.getDistance()).isCloseTo(expected.getDistance(), within(1.5f * residual));
            assertThat(hit.getContactPoint().distance(ray.getOrigin())).isCloseTo(hit.getDistance(), within(1e-3f));
            Vector3f corner = patches.localToWorld(hit.getTriangle(null).get1(), null);
            assertThat(hit.getContactNormal().dot(corner.subtract(hit.getContactPoint())))
                    .isCloseTo(0, within(1e-3f));
            agreement += hit.getContactNormal().dot(expected.getContactNormal()) / 200;
            ray.setLimit(hit.getDistance() - 0.01f);
            assertThat(collide(patches, ray).size()).isZero();
        }

        assertThat(agreement).isGreaterThan(0.97);
        Vector3f onSurface = source.localToWorld(SHAPE.centre(99), null);
        assertThat(collide(patches, new BoundingSphere(1, onSurface)).size()).isPositive();
        assertThat(collide(patches, new BoundingSphere(5, new Vector3f(40, 5, -3)))
                        .size())
                .isZero();
    }

    @Test
    void aBakeSavedWithItsSourceIsUsedUnlessTheMeshHasChanged() throws IOException {
        Geometry model = Scenes.geometry("rock", Shapes.rock(12).mesh());
        PatchScene.controlled(model, control -> {});
        byte[] saved = save(model);
        Geometry same = load(saved);
        Geometry changed = load(saved);
        changed.setMesh(Shapes.rock(14).mesh());

        PatchScene.awaitBake(same.getControl(PatchLodControl.class));

        assertThat(save(same)).hasSameSizeAs(saved);
        assertThat(saved.length).isGreaterThan(2 * save(Scenes.geometry("rock", model.getMesh())).length);
        try (PatchScene scene =
                new PatchScene(new Stage(640, 360), Scenes.geometry("twin", changed.getMesh()), changed)) {
            scene.from(2).assertWithinError();
        }
    }

    @Test
    void damageIsBakedOverWhereTheSourceIsThereAndRefusedWhereItIsNot() throws IOException {
        Geometry model = Scenes.geometry("rock", Shapes.rock(12).mesh());
        PatchScene.controlled(model, control -> {});
        PatchLodControl rebaked = load(damaged(save(model), 0.67)).getControl(PatchLodControl.class);
        PatchScene.awaitBake(rebaked);
        assertThat(rebaked.getStats().geometryBytes())
                .isEqualTo(model.getControl(PatchLodControl.class).getStats().geometryBytes());

        try (Warnings warnings = new Warnings()) {
            Geometry refused = load(damaged(save(SHIPPED), 0.1));

            assertThat(refused.getTriangleCount()).isZero();
            assertThat(refused.getControl(PatchLodControl.class).getStats().bakeState())
                    .isEqualTo(BakeState.FAILED);
            assertThat(warnings.messages())
                    .singleElement()
                    .asString()
                    .contains("\"rock\"", "checksum", "without its source");
        }
    }

    @Test
    void damageToTheNormalsAloneLeavesTheModel() throws IOException {
        try (Warnings warnings = new Warnings()) {
            Geometry loaded = load(damaged(save(SHIPPED), 0.9));

            assertThat(loaded.getTriangleCount()).isEqualTo(SHIPPED.getTriangleCount());
            assertThat(warnings.messages()).singleElement().asString().contains("The normals of a saved bake");
        }
    }

    @Test
    void theFirstFormatOpensWithEverySetting() throws IOException {
        Geometry loaded;
        try (InputStream in = getClass().getResourceAsStream("patches-v1.j3o")) {
            loaded = load(in.readAllBytes());
        }
        PatchLodControl control = loaded.getControl(PatchLodControl.class);

        assertThat(List.of(control.getPixelError(), control.getSilhouetteWeight(), control.getResidual()))
                .containsExactly(1.5f, 0.25f, 0.02f);
        assertThat(control.getTileDegree()).isEqualTo(17);
        assertThat(List.of(control.getCacheBytes(), control.getUploadBytes())).containsExactly(500_000L, 200_000L);
        assertThat(control.getSampler()).isEqualTo(PatchSampler.INTERPOLATION_BASED);
        assertThat(control.getDebugView()).isEqualTo(DebugView.PIECE);
        control.setSilhouetteWeight(0);
        control.setDebugView(DebugView.NONE);
        Geometry source =
                Scenes.geometry("source", Props.painted(Shapes.bumpySphere(3).mesh()));
        for (Geometry geometry : List.of(source, loaded)) {
            geometry.getMaterial().setTexture("DiffuseMap", Props.chequers());
        }
        try (PatchScene scene = new PatchScene(new Stage(320, 180), source, loaded)) {
            scene.from(3).assertWithinError();
            scene.assertLooksLikeFullDetail();
        }
    }

    private static Geometry shipped(Mesh mesh, float residual) {
        Geometry model = Scenes.geometry("rock", mesh);
        PatchScene.controlled(model, control -> control.setResidual(residual));
        model.getControl(PatchLodControl.class).discardSource();
        return model;
    }

    private static CollisionResults collide(Geometry geometry, Collidable with) {
        CollisionResults results = new CollisionResults();
        geometry.collideWith(with, results);
        return results;
    }

    /** The bake is by far the largest part of the file. */
    private static byte[] damaged(byte[] saved, double where) {
        saved[(int) (saved.length * where)] ^= 1;
        return saved;
    }

    private static byte[] save(Spatial spatial) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new BinaryExporter().save(spatial, out);
        return out.toByteArray();
    }

    private static Geometry load(byte[] bytes) throws IOException {
        BinaryImporter importer = new BinaryImporter();
        importer.setAssetManager(GlContext.assets());
        return (Geometry) importer.load(bytes);
    }
}
