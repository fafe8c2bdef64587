package dev.lodestone.demo.load;

import com.jme3.math.ColorRGBA;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.Node;
import com.jme3.scene.VertexBuffer.Type;
import com.jme3.util.BufferUtils;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lwjgl.assimp.AIColor4D;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.assimp.Assimp;

/**
 * Reads STL. Assimp welds the facets and makes normals and colours, but parses to floats and names no line. So the
 * coordinates are read and shifted here, and reach it as a sound binary file.
 */
final class StlReader {
    /** STL has a normal per face, which would keep every vertex apart; it is often CAD, whose edges must stay sharp. */
    private static final int STEPS = Assimp.aiProcess_ValidateDataStructure
            | Assimp.aiProcess_JoinIdenticalVertices
            | Assimp.aiProcess_DropNormals
            | Assimp.aiProcess_GenSmoothNormals;

    // The binary form: a title, a count, and for each facet a normal, three corners and two bytes of colour.
    private static final int COUNT_AT = 80;
    private static final int FACETS_AT = 84;
    private static final int FACET_BYTES = 50;
    private static final int CORNERS_IN_FACET_AT = 12;

    private StlReader() {}

    /** {@code content} may still have its byte-order mark, since a binary title can start with any bytes. */
    static Node read(String name, byte[] content, Warnings warnings) throws IOException {
        byte[] text = ByteOrderMarks.strip(content);
        boolean binary = promisedFacets(content) * FACET_BYTES + FACETS_AT == content.length || !isText(text);
        double[] corners = binary ? readBinary(content, warnings) : readText(text);
        if (corners.length == 0) {
            throw new IOException("it holds no triangles");
        }
        Origin origin = originOf(corners);

        int facets = corners.length / 9;
        byte[] sound = Arrays.copyOf(binary ? content : new byte[0], FACETS_AT + FACET_BYTES * facets);
        ByteBuffer data = littleEndian(sound).putInt(COUNT_AT, facets);
        for (int i = 0; i < corners.length; i++) {
            data.putFloat(offsetOf(i), (float) (corners[i] - origin.get(i % 3)));
        }
        try (AssimpScene scene = new AssimpScene(sound, "stl", STEPS)) {
            Node model = new Node(name);
            model.attachChild(new Geometry(name + " 0", convert(scene)));
            origin.storeIn(model);
            return model;
        }
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static int offsetOf(int coordinate) {
        return FACETS_AT + coordinate / 9 * FACET_BYTES + CORNERS_IN_FACET_AT + coordinate % 9 * Float.BYTES;
    }

    private static long promisedFacets(byte[] content) {
        return content.length < FACETS_AT
                ? -1
                : Integer.toUnsignedLong(littleEndian(content).getInt(COUNT_AT));
    }

    /** Many binary titles start with "solid" too, but a count below 16 million has a zero byte. */
    private static boolean isText(byte[] content) {
        return IntStream.range(0, Math.min(content.length, FACETS_AT + FACET_BYTES))
                .noneMatch(i -> content[i] == 0);
    }

    private static double[] readBinary(byte[] content, Warnings warnings) throws IOException {
        long promised = promisedFacets(content);
        int present = (content.length - FACETS_AT) / FACET_BYTES;
        if (promised < 0 || promised > present) {
            throw new IOException("it is cut short, "
                    + (promised < 0 ? "within its header" : "with " + present + " of " + promised + " facets"));
        }
        // A writer that streams its output cannot go back to fill in the count.
        int facets = promised == 0 ? present : (int) promised;
        if (facets < present) {
            warnings.add("the data goes on past the " + facets + " facets that it counts, and the rest is left out");
        }
        ByteBuffer data = littleEndian(content);
        double[] corners = new double[9 * facets];
        for (int i = 0; i < corners.length; i++) {
            corners[i] = data.getFloat(offsetOf(i));
            if (!Double.isFinite(corners[i])) {
                throw new IOException("facet " + i / 9 + " has the coordinate " + corners[i]);
            }
        }
        return corners;
    }

    private static double[] readText(byte[] content) throws IOException {
        TextLines lines = new TextLines(content, false);
        DoubleStream.Builder corners = DoubleStream.builder();
        int cornersInFacet = 0;
        while (lines.next()) {
            // A solid's name may hold any word.
            int words = lines.keyword().endsWith("solid") ? 0 : lines.wordCount();
            for (int word = 0; word < words; word++) {
                if (lines.word(word).equalsIgnoreCase("vertex")) {
                    readCorner(lines, word + 1, corners);
                    cornersInFacet++;
                } else if (lines.word(word).equalsIgnoreCase("endloop")) {
                    if (cornersInFacet != 3) {
                        throw lines.error("the facet that ends here has " + cornersInFacet + " corners rather than 3");
                    }
                    cornersInFacet = 0;
                }
            }
        }
        if (cornersInFacet != 0) {
            throw lines.error("it is cut short, within a facet");
        }
        return corners.build().toArray();
    }

    private static void readCorner(TextLines line, int firstWord, DoubleStream.Builder corners) throws IOException {
        for (int axis = 0; axis < 3; axis++) {
            double coordinate = line.number(firstWord + axis);
            if (!Float.isFinite((float) coordinate)) {
                throw line.error("a vertex has the coordinate " + coordinate);
            }
            corners.add(coordinate);
        }
    }

    private static Origin originOf(double[] corners) {
        DoubleBounds bounds = new DoubleBounds();
        double edges = 0;
        for (int at = 0; at < corners.length; at += 3) {
            bounds.add(corners, at);
            edges += at % 9 == 0 ? DoubleBounds.distance(corners, at, at + 3) : 0;
        }
        return Origin.choose(bounds, 9 * edges / corners.length);
    }

    private static Mesh convert(AssimpScene scene) throws IOException {
        AIMesh source = scene.mesh();
        Mesh mesh = new Mesh();
        mesh.setBuffer(Type.Position, 3, copy(source.mVertices()));
        AIVector3D.Buffer normals = source.mNormals();
        if (normals != null) {
            mesh.setBuffer(Type.Normal, 3, copy(normals));
        }
        AIColor4D.Buffer colours = source.mColors(0);
        if (colours != null) {
            mesh.setBuffer(Type.Color, 4, linear(colours));
        }
        mesh.setBuffer(Type.Index, 3, scene.corners());
        mesh.updateBound();
        return mesh;
    }

    private static FloatBuffer copy(AIVector3D.Buffer vectors) {
        FloatBuffer out = BufferUtils.createVector3Buffer(vectors.remaining());
        vectors.forEach(vector -> out.put(vector.x()).put(vector.y()).put(vector.z()));
        return out.flip();
    }

    /** Files hold sRGB, and the materials light in linear space. */
    private static FloatBuffer linear(AIColor4D.Buffer colours) {
        FloatBuffer out = BufferUtils.createFloatBuffer(4 * colours.remaining());
        ColorRGBA linear = new ColorRGBA();
        for (AIColor4D colour : colours) {
            linear.setAsSrgb(colour.r(), colour.g(), colour.b(), 1);
            out.put(linear.r).put(linear.g).put(linear.b).put(1);
        }
        return out.flip();
    }
}
