package dev.lodestone.demo.load;

import com.jme3.asset.AssetManager;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import com.jme3.scene.VertexBuffer.Type;
import dev.lodestone.demo.load.PlyHeader.Element;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads PLY into a Geometry for each of its textures, or one if it has none. */
final class PlyReader {
    private static final String[][] POSITION = {{"x"}, {"y"}, {"z"}};
    private static final String[][] NORMAL = {{"nx", "normal_x"}, {"ny", "normal_y"}, {"nz", "normal_z"}};
    private static final String[][] TEX_COORD = {
        {"s", "u", "texture_u", "texture_s"}, {"t", "v", "texture_v", "texture_t"}
    };
    private static final String[][] COLOUR = {
        {"red", "r", "diffuse_red"}, {"green", "g", "diffuse_green"}, {"blue", "b", "diffuse_blue"}
    };
    private static final String[][] ALPHA = {{"alpha", "a", "diffuse_alpha"}};
    private static final String[][] TEXTURE_NUMBER = {{"texnumber"}};

    private final PlyHeader header;
    private final PlyRecords records;
    private final Warnings warnings;
    private final VertexLists vertices = new VertexLists();
    private final DoubleStream.Builder colours = DoubleStream.builder();
    private final Map<Integer, FaceList> facesByTexture = new TreeMap<>();
    private final Element vertexElement;
    private final boolean vertexNormals;
    private final boolean vertexTexCoords;
    private int cornerTexCoordCount;
    private boolean faceColours;

    private PlyReader(byte[] content, Warnings warnings) throws IOException {
        this.warnings = warnings;
        TextLines lines = new TextLines(content, false);
        header = PlyHeader.read(lines);
        records = new PlyRecords(content, lines, header.byteOrder(), warnings);
        List<Element> positioned = header.elements().stream()
                .filter(element -> element.name().equals("vertex"))
                .toList();
        if (positioned.size() != 1 || columns(positioned.get(0), POSITION).length == 0) {
            throw new IOException("its header must have one element \"vertex\", with the properties x, y and z");
        }
        vertexElement = positioned.get(0);
        if (header.elements().stream().noneMatch(element -> holdsFaces(element) && element.count() > 0)) {
            throw new IOException("it is a point cloud, with no triangles");
        }
        vertexNormals = columns(vertexElement, NORMAL).length > 0;
        vertexTexCoords = columns(vertexElement, TEX_COORD).length > 0
                && header.elements().stream().noneMatch(element -> element.find("texcoord") >= 0);
    }

    static Node read(AssetManager assets, Path file, byte[] content, Warnings warnings) throws IOException {
        PlyReader reader = new PlyReader(content, warnings);
        for (Element element : reader.header.elements()) {
            if (element.name().equals("vertex")) {
                reader.readVertices();
            } else if (holdsFaces(element)) {
                reader.readFaces(element);
            } else if (element.count() > 0 && !element.properties().isEmpty()) {
                warnings.add("its elements \"" + element.name() + "\" are left out");
                for (int i = 0; i < element.count(); i++) {
                    reader.records.next(element, i);
                }
            }
        }
        reader.records.warnOfLeftovers();
        return reader.build(assets, file);
    }

    private static boolean holdsFaces(Element element) {
        return element.name().equals("face") || element.name().equals("tristrips");
    }

    /** The properties that hold an attribute's components, or none unless each is there as a single value. */
    private static int[] columns(Element element, String[][] names) {
        int[] found = Arrays.stream(names).mapToInt(element::find).toArray();
        return Arrays.stream(found)
                        .allMatch(i -> i >= 0 && element.properties().get(i).lengthType() == null)
                ? found
                : new int[0];
    }

    private void warnOfOtherProperties(Element element, int[]... used) {
        String others = IntStream.range(0, element.properties().size())
                .filter(i -> Arrays.stream(used).flatMapToInt(Arrays::stream).noneMatch(column -> column == i))
                .mapToObj(i -> TextLines.quote(element.properties().get(i).name()))
                .collect(Collectors.joining(", "));
        if (!others.isEmpty()) {
            warnings.add("these properties of \"" + element.name() + "\" are left out: " + others);
        }
    }

    private void readVertices() throws IOException {
        int[] position = columns(vertexElement, POSITION);
        int[] normal = columns(vertexElement, NORMAL);
        int[] texCoord = vertexTexCoords ? columns(vertexElement, TEX_COORD) : new int[0];
        int[] colour = columns(vertexElement, COLOUR);
        int[] alpha = columns(vertexElement, ALPHA);
        warnOfOtherProperties(vertexElement, position, normal, texCoord, colour, alpha);
        for (int i = 0; i < vertexElement.count(); i++) {
            records.next(vertexElement, i);
            vertices.addPosition(
                    records.value(position[0], 0),
                    records.value(position[1], 0),
                    records.value(position[2], 0),
                    records::place);
            for (int column : normal) {
                vertices.normals.add(records.value(column, 0));
            }
            for (int column : texCoord) {
                vertices.texCoords.add(records.value(column, 0));
            }
            for (int column : colour) {
                colours.add(channel(vertexElement, column));
            }
            warnOfAlpha(vertexElement, alpha);
        }
    }

    /** Colours in 32-bit integers are bytes all the same. Those in floats may be too, which shows only as a whole. */
    private double channel(Element element, int column) {
        NumberType type = element.properties().get(column).type();
        double value = records.value(column, 0);
        if (!Double.isFinite(value)) {
            warnings.add(records.place(), "a colour is NaN or infinite, and is left out");
            return Double.NaN;
        }
        return value / (type == NumberType.UINT16 || type.one == 1 ? type.one : NumberType.UINT8.one);
    }

    private void warnOfAlpha(Element element, int[] alpha) {
        if (alpha.length > 0 && channel(element, alpha[0]) < 1) {
            warnings.add("the alpha of its colours is left out");
        }
    }

    private void readFaces(Element element) throws IOException {
        int corners = element.find("vertex_indices", "vertex_index");
        if (corners < 0) {
            throw new IOException("its element \"" + element.name() + "\" has no list vertex_indices");
        }
        int texCoords = element.find("texcoord");
        int[] texture = columns(element, TEXTURE_NUMBER);
        int[] colour = columns(element, COLOUR);
        int[] alpha = columns(element, ALPHA);
        warnOfOtherProperties(element, new int[] {corners, texCoords}, texture, colour, alpha);
        faceColours |= colour.length > 0;
        boolean strips = element.name().equals("tristrips");
        for (int i = 0; i < element.count(); i++) {
            records.next(element, i);
            warnOfAlpha(element, alpha);
            int rgb = colour.length == 0 ? FaceList.NONE : faceColour(element, colour);
            FaceList faces = facesByTexture.computeIfAbsent(
                    texture.length == 0 ? 0 : (int) records.value(texture[0], 0), number -> new FaceList());
            if (strips) {
                addStrips(faces, corners, rgb);
            } else if (records.length(corners) < 3) {
                warnings.add(records.place(), "a face with fewer than 3 corners is left out");
            } else {
                addFace(faces, corners, texCoords, rgb);
            }
        }
    }

    private int faceColour(Element element, int[] columns) {
        double[] channels = new double[3];
        Arrays.setAll(channels, i -> channel(element, columns[i]));
        int rgb = 0;
        for (double channel : VertexLists.toUnitColours(channels)) {
            rgb = rgb << 8 | (int) Math.round(255 * Math.min(1, channel));
        }
        return rgb;
    }

    private void addFace(FaceList faces, int corners, int texCoords, int rgb) throws IOException {
        boolean mapped = records.length(texCoords) == 2 * records.length(corners);
        if (!mapped && records.length(texCoords) > 0) {
            warnings.add(records.place(), "texcoord has not two numbers for each corner, and is left out");
        }
        for (int i = 0; i < records.length(corners); i++) {
            if (mapped) {
                vertices.texCoords.add(records.value(texCoords, 2 * i)).add(records.value(texCoords, 2 * i + 1));
            }
            addCorner(faces, records.value(corners, i), mapped ? cornerTexCoordCount++ : FaceList.NONE);
        }
        faces.endFace(records.placeNumber(), rgb);
    }

    /** A -1 ends a strip, and a repeated vertex joins two. */
    private void addStrips(FaceList faces, int corners, int rgb) throws IOException {
        int start = 0;
        for (int i = 0; i < records.length(corners); i++) {
            double third = records.value(corners, i);
            if (third == -1) {
                start = i + 1;
            } else if (i - start >= 2) {
                int odd = (i - start) % 2;
                double first = records.value(corners, i - 2 + odd);
                double second = records.value(corners, i - 1 - odd);
                if (first != second && second != third && third != first) {
                    for (double vertex : new double[] {first, second, third}) {
                        addCorner(faces, vertex, FaceList.NONE);
                    }
                    faces.endFace(records.placeNumber(), rgb);
                }
            }
        }
    }

    private void addCorner(FaceList faces, double number, int ownTexCoord) throws IOException {
        int vertex = (int) number;
        if (vertex != number || vertex < 0 || vertex >= vertexElement.count()) {
            throw new IOException(
                    records.place() + ": the index " + String.valueOf(number).replaceFirst("\\.0$", "")
                            + " is out of range; the vertices are 0 to " + (vertexElement.count() - 1));
        }
        faces.addCorner(vertex, vertexTexCoords ? vertex : ownTexCoord, vertexNormals ? vertex : FaceList.NONE);
    }

    /** A file with colours in both places has usually painted one of them, and filled the other with a default. */
    private double[] finishVertexColours() {
        double[] values = VertexLists.toUnitColours(colours.build().toArray());
        if (!faceColours || values.length == 0) {
            return values;
        }
        boolean uniform = IntStream.range(3, values.length).allMatch(i -> values[i] == values[i - 3]);
        warnings.add("it has colours for both vertices and faces, and those of the " + (uniform ? "vertices" : "faces")
                + " are left out");
        return uniform ? new double[0] : values;
    }

    private Node build(AssetManager assets, Path file) throws IOException {
        facesByTexture.values().removeIf(faces -> faces.faceCount() == 0);
        MeshAssembler assembler = new MeshAssembler(
                vertices, finishVertexColours(), facesByTexture.values(), records::facePlace, warnings);
        Node model = new Node(String.valueOf(file.getFileName()));
        assembler.origin().storeIn(model);
        SideFiles files = new SideFiles(assets);
        facesByTexture.forEach((texture, faces) -> {
            Geometry geometry = new Geometry(model.getName() + " " + texture, assembler.assemble(faces));
            model.attachChild(geometry);
            if (texture < 0 || texture >= header.textures().size()) {
                return;
            }
            String name = header.textures().get(texture);
            if (geometry.getMesh().getBuffer(Type.TexCoord) == null) {
                warnings.add("its texture " + name + " is left out, since there are no texture coordinates");
                return;
            }
            try {
                geometry.setMaterial(Finishes.textured(assets, geometry.getMesh(), files.texture(file, name)));
            } catch (IOException e) {
                warnings.add(e.getMessage() + ", so that texture is left out");
            }
        });
        return model;
    }
}
