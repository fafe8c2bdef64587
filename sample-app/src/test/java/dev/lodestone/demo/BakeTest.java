package dev.lodestone.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.asset.AssetManager;
import com.jme3.asset.DesktopAssetManager;
import com.jme3.export.binary.BinaryExporter;
import com.jme3.math.Vector3f;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import com.jme3.scene.shape.Sphere;
import dev.lodestone.LodestoneControl;
import dev.lodestone.demo.load.ModelFiles;
import dev.lodestone.demo.load.Origin;
import dev.lodestone.height.HeightField;
import dev.lodestone.height.HeightFields;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code demo bake}, run as from a shell in a folder that holds a model. */
class BakeTest {
    private final AssetManager assets = new DesktopAssetManager(true);
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @BeforeEach
    void saveAModel() throws IOException {
        BinaryExporter.getInstance()
                .save(
                        new Geometry("ball", new Sphere(42, 40, 1)),
                        folder.resolve("ball.j3o").toFile());
    }

    /** A word with a dot in it names a file in the folder. */
    private int bake(String arguments) {
        String[] words = Stream.of(("bake " + arguments).split(" "))
                .map(word -> word.contains(".") ? folder.resolve(word).toString() : word)
                .toArray(String[]::new);
        return Demo.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(words);
    }

    private List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "ball.j3o out.j3o,                                 MeshLodControl,  true",
        "--technique patch ball.j3o out.j3o,               PatchLodControl, false",
        "--technique patch --keep-source ball.j3o out.j3o, PatchLodControl, true"
    })
    void aModelIsSavedWithItsControl(String arguments, String control, boolean sourceKept) throws IOException {
        assertThat(bake(arguments)).isZero();

        Geometry baked = (Geometry) ModelFiles.load(assets, folder.resolve("out.j3o"));
        assertThat(baked.getControl(LodestoneControl.class).getClass().getSimpleName())
                .isEqualTo(control);
        assertThat(baked.getMesh() instanceof Sphere).isEqualTo(sourceKept);
        assertThat(out.toString())
                .contains(control + ": 3,200 triangles", "from 3,200", "error", "size 1.99", "out.j3o");
        assertThat(err.toString()).contains("100%");
        assertThat(names()).containsExactlyInAnyOrder("ball.j3o", "out.j3o");
    }

    @Test
    void heightsBecomeAWorldWithTheOptionsGiven() throws IOException {
        Files.write(folder.resolve("ramp.r8"), new byte[] {0, 1, 2, 3, 4, 5});

        assertThat(bake("--raw-size 3x2 --cell-size 30 --vertical-scale 10 ramp.r8 ramp.lwf"))
                .isZero();

        HeightField world = HeightFields.read(folder.resolve("ramp.lwf"));
        assertThat(world.sample(2, 1)).isEqualTo(50);
        assertThat(world.cellSizeX()).isEqualTo(30);
        assertThat(out.toString()).contains("3 x 2 samples");
        assertThat(names()).containsExactlyInAnyOrder("ball.j3o", "ramp.r8", "ramp.lwf");
    }

    @Test
    void theTexturesGoWithTheModel() throws IOException {
        Files.writeString(folder.resolve("leaf.mtl"), "newmtl green\nmap_Kd leaf.png\n");
        Files.writeString(folder.resolve("leaf.obj"), """
                mtllib leaf.mtl
                usemtl green
                v 0 0 0
                v 1 0 0
                v 0 1 0
                vt 0 0
                f 1/1 2/1 3/1
                """);
        ImageIO.write(
                new BufferedImage(5, 3, BufferedImage.TYPE_INT_RGB),
                "png",
                folder.resolve("leaf.png").toFile());

        assertThat(bake("--quiet leaf.obj leaf.j3o")).isZero();
        Files.delete(folder.resolve("leaf.png"));

        Spatial leaf = ModelFiles.load(assets, folder.resolve("leaf.j3o"));
        Geometry part = leaf instanceof Geometry only ? only : (Geometry) ((Node) leaf).getChild(0);
        assertThat(part.getMaterial()
                        .getTextureParam("DiffuseMap")
                        .getTextureValue()
                        .getImage()
                        .getWidth())
                .isEqualTo(5);
        assertThat(out.toString() + err).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"x, 1, 0, 0", "-x, -1, 0, 0", "y, 0, 1, 0", "-y, 0, -1, 0", "Z, 0, 0, 1", "-z, 0, 0, -1"})
    void theUpAxisIsTurnedToYAndTheShiftIsSaved(String axis, float x, float y, float z) throws IOException {
        Files.writeString(folder.resolve("far.obj"), """
                v 500000 5000000 300
                v 500000.5 5000000 300
                v 500000 5000000.5 300
                f 1 2 3
                """);

        assertThat(bake("--up " + axis + " far.obj far.j3o")).isZero();

        Spatial baked = ModelFiles.load(assets, folder.resolve("far.j3o"));
        Vector3f up = ModelFiles.triangleParts(baked).get(0).localToWorld(new Vector3f(x, y, z), null);
        assertThat(up.distance(Vector3f.UNIT_Y)).isLessThan(1e-6f);
        assertThat(Origin.of(baked)).contains(new Origin(500_000, 5_000_000, 300));
        assertThat(out.toString()).contains("(500000, 5000000, 300)");
    }

    @Test
    void aCollapsedModelLeavesTheOldOutput() throws IOException {
        Files.writeString(folder.resolve("line.obj"), "v 0 0 0\nv 1 0 0\nv 2 0 0\nf 1 2 3\n");
        Files.writeString(folder.resolve("old.j3o"), "an earlier bake");

        assertThat(bake("line.obj old.j3o")).isEqualTo(1);

        assertThat(err.toString()).contains("collapsed", "1 of its 1 triangles");
        assertThat(folder.resolve("old.j3o")).hasContent("an earlier bake");
        assertThat(names()).containsExactlyInAnyOrder("ball.j3o", "line.obj", "old.j3o");
    }

    @ParameterizedTest
    @CsvSource({
        "ball.j3o,                         2, a file to write",
        "ball.j3o ball.j3o,                2, is also the file to read",
        "ball.j3o out.obj,                 2, must end in .j3o",
        "north.hgt south.hgt,              2, must end in .lwf",
        "ball.j3o ball.j3o old.j3o,        2, one model at a time",
        "--tecnique mesh ball.j3o old.j3o, 2, did you mean --technique",
        "ball.j3o absent.d/out.j3o,        1, there is no folder",
        "absent.obj old.j3o,               1, no such file",
        "absent.hgt out.lwf,             1, absent.hgt",
        "--up sideways ball.j3o old.j3o,   2, --up must be",
        "old.j3o ball.j3o,                 1, cannot be read"
    })
    void aFailureIsOneLineAndChangesNoFile(String arguments, int exitCode, String cause) throws IOException {
        Files.writeString(folder.resolve("old.j3o"), "an earlier bake");
        byte[] ball = Files.readAllBytes(folder.resolve("ball.j3o"));

        assertThat(bake(arguments)).isEqualTo(exitCode);

        assertThat(err.toString()).hasLineCount(1).contains(cause);
        assertThat(names()).containsExactlyInAnyOrder("ball.j3o", "old.j3o");
        assertThat(folder.resolve("old.j3o")).hasContent("an earlier bake");
        assertThat(folder.resolve("ball.j3o")).hasBinaryContent(ball);
    }
}
