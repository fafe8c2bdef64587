package dev.lodestone.demo.load;

import java.util.Arrays;

/** Polygons that share a material. A corner holds indices, from 0, into a file's {@link VertexLists}. */
final class FaceList {
    /** In place of an index or a colour that the file does not give. */
    static final int NONE = Integer.MIN_VALUE;

    /** For each corner its position, texture coordinate and normal. */
    private int[] corners = new int[9];

    /** For each face the end of its corners, its place and its colour. */
    private int[] faces = new int[3];

    private int cornerCount;
    private int faceCount;

    void addCorner(int position, int texCoord, int normal) {
        corners = append(corners, cornerCount++, position, texCoord, normal);
    }

    /**
     * Makes a face of the corners added since the last one.
     *
     * @param place the line or number by which a message names the face
     * @param rgb 8 bits a channel, or {@link #NONE}
     */
    void endFace(int place, int rgb) {
        faces = append(faces, faceCount++, cornerCount, place, rgb);
    }

    private static int[] append(int[] triples, int index, int first, int second, int third) {
        int[] room = 3 * index < triples.length ? triples : Arrays.copyOf(triples, 3 * (index + index / 2 + 1));
        room[3 * index] = first;
        room[3 * index + 1] = second;
        room[3 * index + 2] = third;
        return room;
    }

    int faceCount() {
        return faceCount;
    }

    int firstCorner(int face) {
        return face == 0 ? 0 : faces[3 * face - 3];
    }

    int size(int face) {
        return faces[3 * face] - firstCorner(face);
    }

    int place(int face) {
        return faces[3 * face + 1];
    }

    int rgb(int face) {
        return faces[3 * face + 2];
    }

    int position(int corner) {
        return corners[3 * corner];
    }

    int texCoord(int corner) {
        return corners[3 * corner + 1];
    }

    int normal(int corner) {
        return corners[3 * corner + 2];
    }
}
