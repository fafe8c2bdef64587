package dev.lodestone.patch;

import dev.lodestone.LodStats;

/** What a {@link PatchLodControl} is doing now. Only this library implements it, and may add methods. */
public interface PatchStats extends LodStats {
    /** The measured distance between the finest level and the source, in the mesh's own units; 0 until it is baked. */
    float residualError();

    /** The bytes of the baked hierarchy and its displacements, in main memory. Instances share them. */
    long geometryBytes();

    /** The bytes of baked normals, colours, texture coordinates and tangents. */
    long shadingBytes();

    /** The faces of the front, before culling. */
    int frontFaces();

    /** The faces drawn, each as one tile. */
    int drawnPatches();

    /** The highest degree of a tile in the last view: from 2, a flat face, up to the control's own; 0 for none. */
    int drawnDegree();
}
