package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.jme3.collision.CollisionResults;
import com.jme3.material.Material;
import com.jme3.math.Quaternion;
import com.jme3.math.Ray;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.VertexBuffer;
import dev.lodestone.BakeState;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.bean.Property;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.patch.PatchLodControl;
import dev.lodestone.terrain.NssControl;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.nio.Buffer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What goes wrong in a running game does no harm, and is forgotten when it is over. */
class FailuresTest {
    private final Warnings warnings = new Warnings();
    private final Stage stage = new Stage(128, 96);

    private enum Failure {
        NAN_PLACE((camera, subject) -> camera.setLocation(Vector3f.NAN)),
        NAN_HEADING((camera, subject) -> camera.setRotation(new Quaternion(Float.NaN, 0, 0, 1))),
        NAN_LENS((camera, subject) -> camera.setFrustumTop(Float.NaN)),
        INFINITELY_FAR((camera, subject) -> camera.setLocation(Vector3f.POSITIVE_INFINITY)),
        ABSURDLY_FAR((camera, subject) -> camera.setLocation(new Vector3f(3e37f, -3e37f, 3e37f))),
        VERY_FAR((camera, subject) -> camera.setLocation(new Vector3f(1e18f, 0, 0))),
        EYE_AT_THE_CENTRE((camera, subject) -> camera.setLocation(Vector3f.ZERO)),
        EMPTY_VIEWPORT((camera, subject) -> camera.setViewPort(0, 1e-6f, 0, 1e-6f)),
        EMPTY_WINDOW((camera, subject) -> camera.resize(0, 0, true)),
        NO_SCALE((camera, subject) -> subject.setLocalScale(0)),
        NO_HEIGHT((camera, subject) -> subject.setLocalScale(1, 0, 1)),
        NO_WIDTH_OR_DEPTH((camera, subject) -> subject.setLocalScale(0, 1, 0)),
        TINY_SCALE((camera, subject) -> subject.setLocalScale(1e-30f)),
        HUGE_SCALE((camera, subject) -> subject.setLocalScale(1e18f)),
        CONTEXT_RESTART((camera, subject) -> GlContext.get().restart());

        @SuppressWarnings("ImmutableEnumChecker")
        final BiConsumer<Camera, Spatial> strike;

        Failure(BiConsumer<Camera, Spatial> strike) {
            this.strike = strike;
        }
    }

    @AfterEach
    void close() {
        stage.close();
        warnings.close();
    }

    @ParameterizedTest
    @EnumSource
    void thePictureComesBackWhetherItStrikesInPlayOrInTheFirstFrame(Controls kind) {
        Spatial subject = show(kind.subject(kind.create()));
        Picture expected = settled(subject);
        Camera good = stage.view().camera().clone();
        long triangles = trianglesFromNearby(subject, good);
        Material cameraless = Props.material("dev/lodestone/drawing/Cameraless.j3md");

        for (Failure failure : Failure.values()) {
            Node both = new Node("in play and new");
            both.attachChild(subject);
            both.attachChild(subject.clone());
            // Or the engine would spare the controls most of these.
            both.setCullHint(Spatial.CullHint.Never);
            stage.show(both);
            failure.strike.accept(stage.view().camera(), both);
            // With assertions on, the engine refuses its own matrices when they are not numbers.
            stage.renderManager().setForcedMaterial(cameraless);
            for (int frame = 0; frame < 3; frame++) {
                stage.frame();
            }
            stage.renderManager().setForcedMaterial(null);

            for (Spatial survivor : List.copyOf(both.getChildren())) {
                stage.show(survivor);
                stage.view().camera().copyFrom(good);
                assertThat(settled(survivor).mismatchShare(expected))
                        .as("%s", failure)
                        .isLessThan(0.02);
                assertThat(trianglesFromNearby(survivor, good))
                        .as("triangles after %s", failure)
                        .isBetween(triangles * 9 / 10, triangles * 3 / 2);
            }
        }
        assertThat(warnings.messages()).isEmpty();
    }

    @Test
    void aShippedModelThatGrowsFromNothingIsNeverDecodedAndCanBePicked() throws InterruptedException {
        PatchLodControl control = new PatchLodControl();
        Geometry rock = Scenes.geometry("rock", Shapes.bumpySphere(2).mesh());
        rock.addControl(control);
        control.awaitBake(progress -> {});
        control.discardSource();
        show(rock);
        Ray ray = new Ray(new Vector3f(0, 5, 0), new Vector3f(0, -1, 0));

        for (Vector3f scale : List.of(Vector3f.ZERO, new Vector3f(1, 0, 1), Vector3f.UNIT_XYZ)) {
            rock.setLocalScale(scale);
            settled(rock);

            assertThat(control.getStats().path()).startsWith("tiles");
            assertThat(rock.collideWith(ray, new CollisionResults()) > 0).isEqualTo(scale.y > 0);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MESH", "PATCH"})
    void aFailedBakeIsLoggedOnceLeavesFullDetailAndCanBeTriedAgain(Controls kind) {
        AtomicBoolean failing = new AtomicBoolean(true);
        Geometry rock =
                Scenes.geometry("rock", failingOnWorkers(Shapes.bumpySphere(3).mesh(), failing));
        show(rock);
        Picture expected = stage.view().picture();
        LodestoneControl control = kind.create();

        rock.addControl(control);

        assertThat(settled(rock).differingPixels(expected)).isZero();
        assertFailedOnce(control, "no room");

        failing.set(false);
        if (control instanceof MeshLodControl mesh) {
            mesh.startBake();
        } else {
            ((PatchLodControl) control).startBake();
        }
        assertThat(settled(rock).mismatchShare(expected)).isLessThan(0.05);
        assertThat(control.getStats().bakeState()).isEqualTo(BakeState.READY);
        assertThat(control.getStats().notes()).isEmpty();
    }

    @Test
    void failedSpacesAreLoggedOnceAndLeaveACoarseTerrain() {
        NssControl control = new NssControl();
        control.setMetric(site -> {
            throw new OutOfMemoryError("no room");
        });

        assertThat(settled(show(Controls.NSS.subject(control))).drawnPixels()).isGreaterThan(500);

        assertFailedOnce(control, "no room");
    }

    @ParameterizedTest
    @EnumSource
    void everySetterRefusesNonsenseByNameAndKeepsItsValue(Controls kind) {
        LodestoneControl control = kind.create();
        Map<String, Object> before = Controls.settingsOf(control);

        for (Property property : Property.of(control.getClass())) {
            for (Object nonsense : nonsenseFor(property)) {
                assertThatThrownBy(() -> property.set(control, nonsense), "%s = %s", property.name(), nonsense)
                        .isInstanceOfAny(IllegalArgumentException.class, NullPointerException.class)
                        .hasMessageContaining(property.name());
            }
        }

        assertThat(Controls.settingsOf(control)).isEqualTo(before);
    }

    private static List<?> nonsenseFor(Property property) {
        if (property.type() == float.class) {
            return List.of(Float.NaN, Float.POSITIVE_INFINITY, -1f);
        } else if (property.type() == int.class) {
            return List.of(-1, Integer.MIN_VALUE);
        } else if (property.type() == long.class && !property.name().endsWith("Seed")) {
            return List.of(-1L);
        }
        return property.type().isEnum() ? Collections.singletonList(null) : List.of();
    }

    private void assertFailedOnce(LodestoneControl control, String cause) {
        for (int frame = 0; frame < 40; frame++) {
            stage.frame();
        }
        assertThat(control.getStats().bakeState()).isEqualTo(BakeState.FAILED);
        assertThat(control.getStats().notes()).singleElement().asString().contains(cause);
        assertThat(warnings.messages()).singleElement().asString().contains(cause);
    }

    /** Detail must go on following the eye. It leaves the camera where it was. */
    private long trianglesFromNearby(Spatial subject, Camera from) {
        stage.view().camera().setLocation(from.getLocation().mult(0.5f));
        settled(subject);
        stage.view().camera().copyFrom(from);
        return subject.getControl(LodestoneControl.class).getStats().drawnTriangles();
    }

    private Spatial show(Spatial subject) {
        Scenes.light(stage.root());
        stage.show(subject);
        stage.view().lookAt(subject.getWorldBound(), 2.5f, new Vector3f(0.3f, 0.7f, 0.8f));
        stage.view().camera().setFrustumPerspective(45, 4f / 3, 0.1f, 1000);
        return subject;
    }

    private Picture settled(Spatial subject) {
        stage.frameUntil(subject.getControl(LodestoneControl.class)::isSettled);
        return stage.view().picture();
    }

    private static Mesh failingOnWorkers(Mesh mesh, AtomicBoolean failing) {
        Thread game = Thread.currentThread();
        VertexBuffer normals = new VertexBuffer(VertexBuffer.Type.Normal) {
            @Override
            public Buffer getData() {
                if (failing.get() && !Thread.currentThread().equals(game)) {
                    throw new OutOfMemoryError("no room");
                }
                return super.getData();
            }
        };
        normals.setupData(
                VertexBuffer.Usage.Static, 3, VertexBuffer.Format.Float, mesh.getFloatBuffer(VertexBuffer.Type.Normal));
        mesh.clearBuffer(VertexBuffer.Type.Normal);
        mesh.setBuffer(normals);
        return mesh;
    }
}
