package dev.lodestone.internal.terrain.endless;

import dev.lodestone.internal.terrain.bintree.BintreeField;
import dev.lodestone.internal.terrain.bintree.BintreeTriangle;
import dev.lodestone.internal.terrain.bintree.TreeGround;
import dev.lodestone.internal.terrain.field.HeightSamples;
import dev.lodestone.internal.terrain.field.SampleRegion;

/**
 * Endless ground under one tree of aggregates. Each is built from the page whose square it lies in, so all take the
 * same work. Those above the source's top level are empty, and are split as soon as they are within reach of an eye.
 */
public final class EndlessTree implements TreeGround {
    private static final int EDGE = EndlessSnapshot.EDGE;
    private static final HeightSamples FLAT = (x, z) -> 0;

    public final EndlessSnapshot ground;

    private final float textureSize;

    public EndlessTree(EndlessSnapshot ground, float textureSize) {
        this.ground = ground;
        this.textureSize = textureSize;
    }

    @Override
    public BintreeTriangle[] roots(int level) {
        BintreeTriangle first = new BintreeTriangle(EDGE, -EDGE, -EDGE, -EDGE, EDGE, EDGE);
        return new BintreeTriangle[] {first, first.partner()};
    }

    @Override
    public SampleRegion extent() {
        return EndlessSnapshot.EXTENT;
    }

    @Override
    public float cellSize(boolean alongX) {
        return ground.cellSizeX;
    }

    @Override
    public boolean isUnder(BintreeTriangle t) {
        return t.minX() >= -EDGE && t.minZ() >= -EDGE && t.maxX() <= EDGE && t.maxZ() <= EDGE;
    }

    @Override
    public boolean cuts(BintreeTriangle triangle) {
        return false;
    }

    @Override
    public int stamp(BintreeTriangle t) {
        int level = levelOf(t);
        return ground.edits.stamp(level, pageOf(t.minX(), level), pageOf(t.minZ(), level));
    }

    @Override
    public float lowest() {
        return ground.lowestSeen();
    }

    @Override
    public float highest() {
        return ground.highestSeen();
    }

    @Override
    public boolean isAtHand(BintreeTriangle t) {
        return levelOf(t) > ground.pages.source.topLevel;
    }

    @Override
    public BintreeField fieldUnder(BintreeTriangle t) {
        int level = levelOf(t);
        boolean standsIn = isAtHand(t);
        SamplePage page = standsIn
                ? new SamplePage(level, t.minX() >> level, t.minZ() >> level, 0, FLAT)
                : ground.page(level, pageOf(t.minX(), level), pageOf(t.minZ(), level));
        return new PageField(page, ground.cellSizeX, textureSize, standsIn);
    }

    private static int levelOf(BintreeTriangle t) {
        return Math.max(0, t.squareLevel() - SamplePage.SHIFT);
    }

    private static int pageOf(int sample, int level) {
        return sample >> (level + SamplePage.SHIFT);
    }
}
