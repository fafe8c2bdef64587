package dev.lodestone.terrain;

import dev.lodestone.internal.terrain.nss.SplitVertex;

/** Shows a metric the vertex that the bake has come to. */
@SuppressWarnings("NullAway.Init") // No metric sees it before of() has been called.
final class SiteView implements ErrorSite {
    private SplitVertex site;

    ErrorSite of(SplitVertex present) {
        site = present;
        return this;
    }

    @Override
    public float x() {
        return site.ground.localX(site.x);
    }

    @Override
    public float z() {
        return site.ground.localZ(site.z);
    }

    @Override
    public float height() {
        return site.height();
    }

    @Override
    public float reach() {
        return site.halfSize * Math.max(site.ground.cellX, site.ground.cellZ);
    }

    @Override
    public float interpolationError() {
        return site.interpolationError();
    }

    @Override
    public float boundError() {
        return site.boundError();
    }

    @Override
    public float lowest() {
        return site.lowestCorner() - site.boundError();
    }

    @Override
    public float highest() {
        return site.highestCorner() + site.boundError();
    }
}
