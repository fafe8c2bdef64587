package dev.lodestone.testing;

/** Running totals of the calls that would hold up a real GPU. */
public final class GlCalls {
    public long links;

    public long draws;
    public long textureWrites;

    /** The value of {@link #draws} at the last write to a texture. */
    public long drawsBeforeLastTextureWrite;

    public long uploadedBytes;
}
