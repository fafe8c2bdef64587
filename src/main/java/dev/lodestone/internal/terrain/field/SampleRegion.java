package dev.lodestone.internal.terrain.field;

/** A rectangle of samples, ends included. */
public record SampleRegion(int minX, int minZ, int maxX, int maxZ) {
    public long samples() {
        return (long) (maxX - minX + 1) * (maxZ - minZ + 1);
    }

    /** This region with a margin all round. It is clamped at zero, but may reach beyond the field's far edges. */
    public SampleRegion grown(int margin) {
        return new SampleRegion(Math.max(0, minX - margin), Math.max(0, minZ - margin), maxX + margin, maxZ + margin);
    }

    public boolean meets(int fromX, int fromZ, int toX, int toZ) {
        return minX <= toX && fromX <= maxX && minZ <= toZ && fromZ <= maxZ;
    }
}
