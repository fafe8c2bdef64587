package dev.lodestone.demo.load;

import com.jme3.asset.AssetManager;
import com.jme3.scene.Geometry;
import com.jme3.scene.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/** Reads Wavefront OBJ into a Geometry for each group and material. */
final class ObjReader {
    /** ZBrush writes vertex colours in comments: a mask, red, green and blue in hexadecimal for each vertex. */
    private static final String POLYPAINT = "#MRGB ";

    private final TextLines lines;
    private final Warnings warnings;
    private final MtlReader materials;
    private final VertexLists vertices = new VertexLists();
    private final Map<PartName, FaceList> parts = new LinkedHashMap<>();
    private final DoubleStream.Builder colours = DoubleStream.builder();
    private final DoubleStream.Builder polypaint = DoubleStream.builder();
    private boolean coloured;
    private int texCoordCount;
    private int normalCount;

    /** The highest position that a face uses, and where. It is checked last, since faces may precede their vertices. */
    private int highestPosition = -1;

    private int highestPositionLine;
    private PartName current = new PartName("", "");

    private record PartName(String group, String material) {}

    private ObjReader(AssetManager assets, Path file, byte[] content, Warnings warnings) {
        this.warnings = warnings;
        lines = new TextLines(content, true);
        materials = new MtlReader(assets, file, warnings);
    }

    static Node read(AssetManager assets, Path file, byte[] content, Warnings warnings) throws IOException {
        ObjReader reader = new ObjReader(assets, file, content, warnings);
        while (reader.lines.next()) {
            reader.readStatement();
        }
        return reader.build(String.valueOf(file.getFileName()));
    }

    private void readStatement() throws IOException {
        switch (lines.keyword()) {
            case "v" -> readVertex();
            case "vn" -> {
                vertices.normals.add(lines.number(1)).add(lines.number(2)).add(lines.number(3));
                normalCount++;
            }
            case "vt" -> {
                vertices.texCoords.add(lines.number(1)).add(lines.wordCount() > 2 ? lines.number(2) : 0);
                texCoordCount++;
            }
            case "f", "fo" -> readFace();
            case "g", "o" -> current = new PartName(lines.wordsFrom(1), current.material());
            case "usemtl" -> current = new PartName(current.group(), MtlReader.materialName(lines));
            case "mtllib" -> materials.readLibraries(lines);
            case "" -> readComment();
            case "s", "mg" -> {
                // Smoothing groups tell how to make normals, which are always made smooth.
            }
            case "l", "p" -> warnings.add(lines.place(), "lines and points are left out");
            case "vp", "cstype", "deg", "curv", "curv2", "surf", "parm", "trim", "hole", "end" ->
                warnings.add(lines.place(), "free-form curves and surfaces are left out; export them as polygons");
            default -> warnings.add(lines.place(), "the statement is unknown, and is left out");
        }
    }

    private void readVertex() throws IOException {
        vertices.addPosition(
                lines.number(1),
                lines.number(2),
                lines.number(3),
                () -> lines.place() + ": vertex " + (vertices.positionCount() + 1));
        // Four numbers are a position and a weight, which only curves use.
        boolean hasColour = lines.wordCount() >= 7;
        coloured |= hasColour;
        for (int channel = 0; channel < 3; channel++) {
            double value = hasColour ? lines.number(4 + channel) : Double.NaN;
            if (hasColour && !Double.isFinite(value)) {
                warnings.add(lines.place(), "a colour is NaN or infinite, and is left out");
            }
            colours.add(value);
        }
        if (lines.wordCount() > 7 && lines.number(7) < 1) {
            warnings.add(lines.place(), "the alpha of vertex colours is left out");
        }
    }

    private void readComment() {
        String digits = lines.text().startsWith(POLYPAINT) ? lines.text().substring(POLYPAINT.length()) : "";
        if (digits.length() % 8 == 0 && digits.chars().allMatch(HexFormat::isHexDigit)) {
            byte[] bytes = HexFormat.of().parseHex(digits);
            for (int i = 0; i < bytes.length; i++) {
                if (i % 4 != 0) {
                    polypaint.add(Byte.toUnsignedInt(bytes[i]) / 255.0);
                }
            }
        }
    }

    private void readFace() throws IOException {
        if (lines.wordCount() < 4) {
            warnings.add(lines.place(), "a face with fewer than 3 corners is left out");
            return;
        }
        FaceList faces = parts.computeIfAbsent(current, name -> new FaceList());
        for (int i = 1; i < lines.wordCount(); i++) {
            String[] numbers = lines.word(i).split("/", -1);
            int position = index(numbers, 0, vertices.positionCount());
            if (position < 0) {
                throw lines.error(
                        "there is no vertex " + TextLines.quote(lines.word(i)) + " among " + vertices.positionCount());
            }
            if (position > highestPosition) {
                highestPosition = position;
                highestPositionLine = lines.lineNumber();
            }
            faces.addCorner(position, index(numbers, 1, texCoordCount), index(numbers, 2, normalCount));
        }
        faces.endFace(lines.lineNumber(), FaceList.NONE);
    }

    /** The file counts from 1, or back from the latest. Some exporters write 0 for what a corner lacks. */
    private int index(String[] numbers, int slot, int countSoFar) throws IOException {
        if (slot >= numbers.length || numbers[slot].isEmpty()) {
            return FaceList.NONE;
        }
        try {
            int number = Integer.parseInt(numbers[slot]);
            return number == 0 ? FaceList.NONE : number > 0 ? number - 1 : countSoFar + number;
        } catch (NumberFormatException e) {
            throw lines.error(TextLines.quote(String.join("/", numbers)) + " is not a corner such as 7, 7/2 or 7/2/5");
        }
    }

    private double[] finishColours() {
        if (coloured) {
            return VertexLists.toUnitColours(colours.build().toArray());
        }
        double[] painted = polypaint.build().toArray();
        if (painted.length != 0 && painted.length != 3 * vertices.positionCount()) {
            warnings.add("its #MRGB colours are left out, since there is not one for each vertex");
            return new double[0];
        }
        return painted;
    }

    private Node build(String name) throws IOException {
        if (parts.isEmpty() && vertices.positionCount() > 0) {
            throw new IOException("it has " + vertices.positionCount() + " vertices but no triangles");
        }
        if (highestPosition >= vertices.positionCount()) {
            throw new IOException("line " + highestPositionLine + ": there is no vertex " + (highestPosition + 1)
                    + " among " + vertices.positionCount());
        }
        MeshAssembler assembler =
                new MeshAssembler(vertices, finishColours(), parts.values(), line -> "line " + line, warnings);
        Node model = new Node(name);
        assembler.origin().storeIn(model);
        Set<String> names = new HashSet<>();
        parts.forEach((part, faces) -> {
            String label = part.group().isEmpty() ? name : part.group();
            Geometry geometry =
                    new Geometry(names.add(label) ? label : label + " " + part.material(), assembler.assemble(faces));
            materials.apply(part.material(), geometry, "line " + faces.place(0));
            model.attachChild(geometry);
        });
        return model;
    }
}
