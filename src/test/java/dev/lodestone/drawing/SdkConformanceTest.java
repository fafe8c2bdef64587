package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.audio.AudioNode;
import com.jme3.effect.ParticleEmitter;
import com.jme3.effect.ParticleMesh;
import com.jme3.font.BitmapText;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.shape.Line;
import dev.lodestone.BakeState;
import dev.lodestone.DebugView;
import dev.lodestone.LodestoneControl;
import dev.lodestone.internal.bean.Property;
import dev.lodestone.testing.Controls;
import dev.lodestone.testing.Fields;
import dev.lodestone.testing.GlContext;
import dev.lodestone.testing.Picture;
import dev.lodestone.testing.Scenes;
import dev.lodestone.testing.Shapes;
import dev.lodestone.testing.Stage;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Does to every control what the SDK does: by name, on any spatial, from any thread, and without a goodbye. */
@ParameterizedClass
@EnumSource(Controls.class)
class SdkConformanceTest {
    private final Stage stage = new Stage(320, 180);
    private final Warnings warnings = new Warnings();

    @Parameter
    Controls kind;

    @AfterEach
    void close() {
        warnings.close();
        stage.close();
    }

    @Test
    void thePropertySheetFindsEverySetting() {
        LodestoneControl control = kind.create();
        Map<String, Class<?>> fields = Arrays.stream(control.getClass().getDeclaredFields())
                .collect(Collectors.toMap(Field::getName, Field::getType));
        List<Property> shown = Property.of(control.getClass()).stream()
                .filter(property ->
                        property.type().isPrimitive() || property.type().isEnum() || property.type() == String.class)
                .filter(property -> !property.name().equals("enabled"))
                .toList();

        assertThat(shown).map(Property::name).contains("pixelError", kind.isTerrain() ? "heightFile" : "debugView");
        for (Property property : shown) {
            assertThat(fields).as("the fields of the concrete class").containsEntry(property.name(), property.type());
            // The sheet reads a control that has no spatial, and an undo writes back what it read.
            property.set(control, property.get(control));
        }
        assertThat(Controls.settingsOf(control)).isEqualTo(Controls.settingsOf(kind.create()));
    }

    @Test
    void everySettingCanBeEditedWhileItDraws() {
        LodestoneControl control = shown(kind.subject(kind.create()));
        Picture before = stage.view().picture();

        for (LodestoneControl model : List.of(kind.unusual(), kind.create())) {
            Map<String, Object> settings = Controls.settingsOf(model);
            for (Property property : Property.of(control.getClass())) {
                if (settings.containsKey(property.name())) {
                    property.set(control, settings.get(property.name()));
                    stage.frame();
                }
            }
        }

        stage.frameUntil(control::isSettled);
        assertThat(stage.view().picture().mismatchShare(before)).isLessThan(0.01);
    }

    @Test
    void aMaterialThatIsPutOnTheGeometryIsDrawnAndSaved() {
        Spatial subject = kind.subject(kind.create());
        shown(subject);
        Material red = new Material(GlContext.assets(), Materials.UNSHADED);
        red.setColor("Color", ColorRGBA.Red);

        ((Node) subject).getChild(0).setMaterial(red);

        for (Spatial spatial : List.of(subject, Scenes.load(Scenes.save(subject)))) {
            shown(spatial);
            assertThat(stage.view().picture().argb(160, 90) & 0xffffff).isEqualTo(0xff0000);
        }
    }

    @Test
    void everySettingIsClonedAndSaved() {
        LodestoneControl control = kind.unusual();
        Spatial subject = kind.subject(control);
        control.setFrozen(true);

        for (Spatial copy : List.of(subject.clone(), subject.deepClone(), Scenes.load(Scenes.save(subject)))) {
            LodestoneControl copied = copy.getControl(control.getClass());
            assertThat(copied.getSpatial()).isSameAs(copy);
            assertThat(Controls.settingsOf(copied)).isEqualTo(Controls.settingsOf(control));
            assertThat(copied.isFrozen()).isFalse();
        }
    }

    @Test
    void anySpatialTakesItWithoutHarm() {
        Scenes.light(stage.root());
        stage.view().camera().setLocation(new Vector3f(1, 2, -6));
        for (Spatial spatial : oddSpatials()) {
            stage.show(spatial);
            Picture before = stage.view().picture();
            int spatials = count(spatial);
            LodestoneControl control = kind.create();

            spatial.addControl(control);
            stage.frameUntil(control::isSettled);
            assertThat(stage.view().picture().drawnPixels())
                    .as("%s", spatial)
                    .isBetween(before.drawnPixels() * 9 / 10, before.drawnPixels() * 11 / 10);
            assertThat(control.getStats().toString()).contains("triangles");
            assertThat(spatial.clone().getControl(control.getClass())).isNotNull();
            spatial.removeControl(control);

            assertThat(stage.view().picture().differingPixels(before))
                    .as("%s", spatial)
                    .isZero();
            assertThat(count(spatial)).as("%s", spatial).isEqualTo(spatials);
        }
    }

    @Test
    void itCanBeRemovedAndAddedAgain() {
        Spatial subject = kind.subject(kind.create());
        LodestoneControl control = shown(subject);
        Picture before = stage.view().picture();
        int spatials = count(subject);

        for (int round = 0; round < 3; round++) {
            subject.removeControl(control);
            stage.frame();
            subject.addControl(control);
        }

        stage.frameUntil(control::isSettled);
        assertThat(stage.view().picture().mismatchShare(before)).isZero();
        assertThat(count(subject)).isEqualTo(spatials);
        assertThat(warnings.messages()).isEmpty();
    }

    @Test
    void itIsAddedUpdatedAndClonedOffTheRenderThread() {
        Spatial subject =
                CompletableFuture.supplyAsync(() -> kind.subject(kind.create())).join();
        LodestoneControl control = subject.getControl(LodestoneControl.class);
        stage.show(subject);
        stage.view().lookAt(subject, 3);

        stage.frameUntil(() -> {
            CompletableFuture.runAsync(() -> {
                        subject.updateLogicalState(0.1f);
                        subject.clone().updateLogicalState(0.1f);
                    })
                    .join();
            stage.frame();
            return control.isSettled();
        });

        assertThat(control.getStats().drawnTriangles())
                .isBetween(1L, control.getStats().sourceTriangles() - 1);
        assertThat(warnings.messages()).isEmpty();
    }

    @Test
    void aCloneCopiesNoData() {
        Spatial subject = kind.subject(kind.create());
        shown(subject);
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        subject.clone();

        long start = threads.getCurrentThreadAllocatedBytes();
        Spatial copy = subject.clone();
        long bytes = threads.getCurrentThreadAllocatedBytes() - start;

        assertThat(bytes)
                .as("less than one float for each vertex of the subject")
                .isLessThan(4 * 65 * 65);
        assertThat(copy.getControl(LodestoneControl.class).getStats().drawnTriangles())
                .isZero();
    }

    @Test
    void savingAndLoadingTwiceDoublesNothingAndKeepsThePicture() {
        Spatial subject = kind.subject(kind.create());
        shown(subject);
        Picture before = stage.view().picture();
        byte[] first = Scenes.save(subject);

        Spatial once = Scenes.load(first);
        shown(once);
        byte[] second = Scenes.save(once);
        Spatial twice = Scenes.load(second);
        shown(twice);

        assertThat(stage.view().picture().mismatchShare(before)).isZero();
        assertThat(count(twice)).isEqualTo(count(subject));
        assertThat(twice.getTriangleCount()).isEqualTo(subject.getTriangleCount());
        assertThat(second.length).isLessThan(first.length * 101 / 100);
        assertThat(warnings.messages()).isEmpty();
    }

    @Test
    void aSceneThatIsDroppedInMidWorkIsCollectedAndHoldsNoThread() throws InterruptedException {
        WeakReference<LodestoneControl> dropped = startAndDrop();

        for (int tries = 0; tries < 20 && dropped.get() != null; tries++) {
            stage.frame();
            System.gc();
        }

        assertThat(dropped.get()).isNull();
        assertThat(libraryThreads()).allMatch(Thread::isDaemon);
        // Idle workers end after two seconds. One that still works for the scene, or waits for it, stays.
        for (Thread thread : libraryThreads()) {
            thread.join(30_000);
        }
        assertThat(libraryThreads()).isEmpty();
    }

    @Test
    void itServesThePanel() {
        Spatial subject = kind.subject(kind.create());
        LodestoneControl control = shown(subject);
        Picture plain = stage.view().picture();
        for (DebugView view :
                List.of(DebugView.LEVEL, DebugView.WIREFRAME, DebugView.ERROR, DebugView.PIECE, DebugView.CACHE_AGE)) {
            control.setDebugView(view);
            stage.frameUntil(control::isSettled);
            assertThat(stage.view().picture().mismatchShare(plain))
                    .as("%s", view)
                    .isGreaterThan(0.05);
        }
        long drawn = control.getStats().drawnTriangles();

        control.setFrozen(true);
        stage.view().lookAt(subject, 30);
        stage.frameUntil(control::isSettled);
        assertThat(control.getStats().drawnTriangles()).isEqualTo(drawn);

        control.setFrozen(false);
        stage.frameUntil(control::isSettled);
        assertThat(control.getStats().drawnTriangles()).isLessThan(drawn);
        assertThat(control.getStats().updateNanos()).isPositive();
    }

    private WeakReference<LodestoneControl> startAndDrop() {
        Spatial subject = kind.subject(kind.create());
        stage.show(subject);
        stage.view().lookAt(subject, 2);
        stage.frame();
        // The engine itself remembers the last things that it drew.
        stage.show(Scenes.geometry("next", Shapes.icosphere(1).mesh()));
        stage.view().lookAt(stage.root(), 2);
        return new WeakReference<>(subject.getControl(LodestoneControl.class));
    }

    private static List<Thread> libraryThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("Lodestone"))
                .toList();
    }

    private LodestoneControl shown(Spatial subject) {
        if (stage.root().getLocalLightList().size() == 0) {
            Scenes.light(stage.root());
        }
        LodestoneControl control = subject.getControl(LodestoneControl.class);
        stage.show(subject);
        stage.view().lookAt(subject, 2);
        stage.frameUntil(control::isSettled);
        assertThat(control.getStats().bakeState()).isEqualTo(BakeState.READY);
        return control;
    }

    private static List<Spatial> oddSpatials() {
        Material plain = new Material(GlContext.assets(), Materials.UNSHADED);
        BitmapText text = new BitmapText(GlContext.assets().loadFont("Interface/Fonts/Default.fnt"));
        text.setText("text");
        text.setSize(1);
        Node model = new Node("model");
        model.attachChild(Scenes.geometry("part", Shapes.icosphere(2).mesh()));
        Spatial quad = Fields.quad(Fields.mountains(65, 65));
        quad.setMaterial(Scenes.lighting(ColorRGBA.Gray));
        quad.setLocalScale(0.05f);
        ParticleEmitter particles = new ParticleEmitter("particles", ParticleMesh.Type.Triangle, 4);
        particles.setParticlesPerSec(0);
        List<Spatial> all = new ArrayList<>(List.of(new Node("empty"), new AudioNode(), text, model, quad));
        for (Geometry geometry : List.of(
                new Geometry("ball", Shapes.icosphere(2).mesh()),
                new Geometry("line", new Line(Vector3f.ZERO, Vector3f.UNIT_XYZ)),
                particles)) {
            geometry.setMaterial(plain);
            all.add(geometry);
        }
        return all;
    }

    private static int count(Spatial spatial) {
        List<Spatial> all = new ArrayList<>();
        spatial.depthFirstTraversal(all::add);
        return all.size();
    }
}
