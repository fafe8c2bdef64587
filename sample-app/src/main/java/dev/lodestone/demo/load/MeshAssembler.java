package dev.lodestone.demo.load;

import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.scene.Mesh;
import com.jme3.scene.VertexBuffer.Type;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;

/** Turns the polygons of an OBJ or PLY file into indexed triangle meshes around one {@link Origin}. */
final class MeshAssembler {
    // Where each attribute starts among a vertex's floats.
    private static final int POSITION = 0;
    private static final int NORMAL = 3;
    private static final int TEX_COORD = 6;
    private static final int COLOUR = 8;
    private static final int STRIDE = 12;

    private static final int NO_VERTEX = -1;

    private final VertexLists.Values lists;
    private final IntFunction<String> facePlace;
    private final Warnings warnings;
    private final Origin origin;

    /** For each position of the file, the last vertex made from it for the current mesh. */
    private final int[] lastVertex;

    /** For each vertex, the one made before it from the same position. */
    private int[] earlierVertex = new int[1];

    private float[] vertices = new float[STRIDE];
    private int vertexCount;
    private boolean hasNormals;
    private boolean hasTexCoords;
    private boolean hasColours;
    private final ColorRGBA linear = new ColorRGBA();

    /**
     * Finds the origin of all the file's meshes.
     *
     * @param colours sRGB from 0 to 1, three for each position or none at all
     * @param parts whose position indices are in range
     * @param facePlace names a face in a message, given its {@link FaceList#place}
     */
    MeshAssembler(
            VertexLists source,
            double[] colours,
            Collection<FaceList> parts,
            IntFunction<String> facePlace,
            Warnings warnings)
            throws IOException {
        this.warnings = warnings;
        lists = source.finish(colours);
        this.facePlace = facePlace;
        lastVertex = new int[source.positionCount()];
        Arrays.fill(lastVertex, NO_VERTEX);

        DoubleBounds bounds = new DoubleBounds();
        double edges = 0;
        long faceCount = 0;
        for (FaceList faces : parts) {
            for (int face = 0; face < faces.faceCount(); face++, faceCount++) {
                int first = faces.firstCorner(face);
                for (int corner = first; corner < first + faces.size(face); corner++) {
                    int position = faces.position(corner);
                    source.requireFinite(position);
                    bounds.add(lists.positions(), 3 * position);
                }
                edges += DoubleBounds.distance(
                        lists.positions(), 3 * faces.position(first), 3 * faces.position(first + 1));
            }
        }
        source.warnOfUnusedFaults(warnings);
        origin = Origin.choose(bounds, edges / faceCount);
    }

    Origin origin() {
        return origin;
    }

    /** A normal that only some corners lack is left at zero. */
    Mesh assemble(FaceList faces) {
        vertexCount = 0;
        hasNormals = false;
        hasTexCoords = false;
        hasColours = false;
        int cornerCount = faces.firstCorner(faces.faceCount());
        int[] indices = new int[3 * (cornerCount - 2 * faces.faceCount())];
        int filled = 0;
        for (int face = 0; face < faces.faceCount(); face++) {
            int first = faces.firstCorner(face);
            int[] faceVertices = new int[faces.size(face)];
            List<Vector3f> outline = new ArrayList<>();
            for (int i = 0; i < faceVertices.length; i++) {
                faceVertices[i] = vertexFor(faces, face, first + i);
                outline.add(between(faces.position(first), faces.position(first + i)));
            }
            for (int corner : Polygons.triangulate(outline)) {
                indices[filled++] = faceVertices[corner];
            }
        }
        for (int corner = 0; corner < cornerCount; corner++) {
            lastVertex[faces.position(corner)] = NO_VERTEX;
        }

        Mesh mesh = new Mesh();
        mesh.setBuffer(Type.Index, 3, indices);
        extract(mesh, Type.Position, POSITION, 3);
        if (hasNormals) {
            extract(mesh, Type.Normal, NORMAL, 3);
        }
        if (hasTexCoords) {
            extract(mesh, Type.TexCoord, TEX_COORD, 2);
        }
        if (hasColours) {
            extract(mesh, Type.Color, COLOUR, 4);
        }
        mesh.updateCounts();
        mesh.updateBound();
        return mesh;
    }

    private Vector3f between(int from, int to) {
        double[] all = lists.positions();
        return new Vector3f(
                (float) (all[3 * to] - all[3 * from]), (float) (all[3 * to + 1] - all[3 * from + 1]), (float)
                        (all[3 * to + 2] - all[3 * from + 2]));
    }

    /** Corners are matched by their values, since many files give every corner a normal or coordinate of its own. */
    private int vertexFor(FaceList faces, int face, int corner) {
        if (vertexCount == earlierVertex.length) {
            earlierVertex = Arrays.copyOf(earlierVertex, vertexCount + vertexCount / 2 + 1);
            vertices = Arrays.copyOf(vertices, STRIDE * earlierVertex.length);
        }
        int at = STRIDE * vertexCount;
        int position = faces.position(corner);
        Arrays.fill(vertices, at, at + STRIDE, 0);
        for (int axis = 0; axis < 3; axis++) {
            vertices[at + POSITION + axis] = (float) (lists.positions()[3 * position + axis] - origin.get(axis));
        }
        int place = faces.place(face);
        hasNormals |= copy(lists.normals(), faces.normal(corner), 3, at + NORMAL, place, "normal");
        hasTexCoords |= copy(lists.texCoords(), faces.texCoord(corner), 2, at + TEX_COORD, place, "texture coordinate");
        hasColours |= putColour(position, faces.rgb(face), at + COLOUR);

        for (int other = lastVertex[position]; other != NO_VERTEX; other = earlierVertex[other]) {
            if (Arrays.equals(vertices, at, at + STRIDE, vertices, STRIDE * other, STRIDE * (other + 1))) {
                return other;
            }
        }
        earlierVertex[vertexCount] = lastVertex[position];
        lastVertex[position] = vertexCount;
        return vertexCount++;
    }

    private boolean copy(double[] list, int index, int width, int to, int place, String attribute) {
        if (index == FaceList.NONE) {
            return false;
        }
        if (index < 0 || index >= list.length / width) {
            warnings.add(facePlace.apply(place), "a corner's " + attribute + " is not in the file, and is left out");
            return false;
        }
        for (int i = 0; i < width; i++) {
            vertices[to + i] = (float) list[width * index + i];
            if (!Float.isFinite(vertices[to + i])) {
                warnings.add(
                        facePlace.apply(place), "a corner's " + attribute + " is NaN or infinite, and is left out");
                Arrays.fill(vertices, to, to + width, 0);
                return false;
            }
        }
        return true;
    }

    /** Files hold sRGB, and the materials light in linear space. */
    private boolean putColour(int position, int rgb, int to) {
        double[] colours = lists.colours();
        if (colours.length > 0) {
            linear.setAsSrgb(
                    (float) colours[3 * position],
                    (float) colours[3 * position + 1],
                    (float) colours[3 * position + 2],
                    1);
        } else if (rgb != FaceList.NONE) {
            linear.fromIntARGB(rgb);
            linear.setAsSrgb(linear.r, linear.g, linear.b, 1);
        } else {
            return false;
        }
        vertices[to] = linear.r;
        vertices[to + 1] = linear.g;
        vertices[to + 2] = linear.b;
        vertices[to + 3] = 1;
        return true;
    }

    private void extract(Mesh mesh, Type type, int offset, int width) {
        float[] values = new float[width * vertexCount];
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            System.arraycopy(vertices, STRIDE * vertex + offset, values, width * vertex, width);
        }
        mesh.setBuffer(type, width, values);
    }
}
