package dev.lodestone.internal.terrain.endless;

import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.bintree.BintreeTriangle;

/** A page as the field that aggregates are built from: placed in the endless ground, and with estimated errors. */
final class PageField extends BintreeField {
    /**
     * An aggregate is split, however flat it looks, until its page's samples are no further apart than this many times
     * the allowed error. Otherwise a hill on a plain could lie between them for good.
     */
    private static final float WIDEST_SPACING = 4;

    /** The worst place of a triangle is seldom the roughest of its block, so only a share of that is added. */
    private static final float ADDED_OF_ROUGHNESS = 0.25f;

    private final SamplePage page;
    private final float cellSize;
    private final double texturesPerCell;
    private final boolean standsIn;

    /** A field that only stands in for ground too coarse to be read is never drawn. */
    PageField(SamplePage page, float cellSize, float textureSize, boolean standsIn) {
        super(page.grid, cellSize * (1 << page.level), cellSize * (1 << page.level));
        this.page = page;
        this.cellSize = cellSize;
        this.standsIn = standsIn;
        texturesPerCell = (double) cellSize / textureSize;
    }

    @Override
    public BintreeTriangle toOwnSamples(BintreeTriangle t) {
        return new BintreeTriangle(
                page.gridX(t.apexX()),
                page.gridZ(t.apexZ()),
                page.gridX(t.leftX()),
                page.gridZ(t.leftZ()),
                page.gridX(t.rightX()),
                page.gridZ(t.rightZ()));
    }

    @Override
    public float error(BintreeTriangle t) {
        float rough = page.roughness(t.minX(), t.minZ(), t.maxX(), t.maxZ());
        float measured = t.legSquared() == 1 ? 0 : scan(t);
        return Math.max(rough, measured + ADDED_OF_ROUGHNESS * rough);
    }

    @Override
    public float unmeasuredError() {
        return standsIn ? Float.POSITIVE_INFINITY : page.level == 0 ? 0 : cellX / WIDEST_SPACING;
    }

    @Override
    public boolean isResident() {
        return false;
    }

    @Override
    public float localX(int x) {
        return page.groundX(x) * cellSize;
    }

    @Override
    public float localZ(int z) {
        return page.groundZ(z) * cellSize;
    }

    @Override
    public float textureU(int x) {
        return (float) (page.groundX(x) * texturesPerCell);
    }

    @Override
    public float textureV(int z) {
        return (float) (-page.groundZ(z) * texturesPerCell);
    }
}
