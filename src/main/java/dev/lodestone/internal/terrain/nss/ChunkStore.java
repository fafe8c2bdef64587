package dev.lodestone.internal.terrain.nss;

import dev.lodestone.internal.terrain.bintree.TerrainPiece;

/** Keeps the indices of chunks on the GPU. */
public interface ChunkStore {
    /** Uploads a chunk that is not there, from the start of an array, and sets its place. */
    void put(Chunk chunk, int[] indices);

    void remove(TerrainPiece chunk);
}
