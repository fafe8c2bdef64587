package dev.lodestone.terrain;

import dev.lodestone.internal.terrain.draw.SpacesBake;
import dev.lodestone.internal.terrain.nss.SplitVertex;
import dev.lodestone.internal.terrain.nss.SplittingSpacesBuilder;

/** Works out splitting spaces by an {@link ErrorMetric}. */
record SpacesRecipe(ErrorMetric metric, int subdivisions) implements SpacesBake.Recipe {
    @Override
    public SplittingSpacesBuilder.Metric newMetric() {
        VertexAsSite view = new VertexAsSite();
        return vertex -> metric.error(view.of(vertex));
    }

    @Override
    public boolean isDefault() {
        return subdivisions == 0 && metric.equals(ErrorMetric.nestedBound());
    }

    /** Shows a metric the vertex that the bake has come to. */
    @SuppressWarnings("NullAway.Init") // No metric sees it before of() has been called.
    private static final class VertexAsSite implements ErrorSite {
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
}
