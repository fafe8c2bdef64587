package dev.lodestone.internal.control;

import com.jme3.bounding.BoundingBox;
import com.jme3.bounding.BoundingSphere;
import com.jme3.bounding.BoundingVolume;
import com.jme3.light.Light;
import com.jme3.light.LightList;
import com.jme3.light.PointLight;
import com.jme3.light.SpotLight;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.Camera;
import com.jme3.renderer.RenderManager;
import com.jme3.scene.Geometry;
import dev.lodestone.internal.math.Vectors;
import dev.lodestone.internal.render.MaterialParameters;

/**
 * What the lighting of one Geometry allows, if its material works it out at vertices. Such light is lost with the
 * vertices, even on a flat floor where removing them is no error of shape.
 */
public final class VertexLights {
    static final String PARAMETER = "VertexLighting";

    /**
     * An edge may be this part of the distance over which light changes fully. Interpolating along it is then off by
     * about a sixteenth.
     */
    private static final float EDGE_SHARE = 0.25f;

    /** The share of the pixel error that keeps the line between light and shade sharp. */
    private static final float DIFFUSE_SHARE = 0.29f;

    /** A highlight narrows as the shininess rises. The share of the pixel error that it allows is this over that. */
    private static final float SPECULAR_SHARE = 2.3f;

    private boolean on;

    /** 0 for a material with no highlight. */
    private float shininess;

    /** In world units; infinite under directional and ambient lights alone. */
    private float longestEdge;

    /** Looks at the Geometry's material and lights, once a view. */
    void update(Geometry geometry, RenderManager renderManager) {
        on = geometry.getMaterial().getMaterialDef().getMaterialParam(PARAMETER) != null
                && MaterialParameters.valueOf(PARAMETER, geometry, renderManager) instanceof Boolean value
                && value;
        if (!on) {
            return;
        }
        shininess = 0;
        if (MaterialParameters.valueOf("Specular", geometry, renderManager) instanceof ColorRGBA specular
                && specular.r + specular.g + specular.b > 0) {
            shininess = MaterialParameters.valueOf("Shininess", geometry, renderManager) instanceof Float value
                    ? Math.max(1, value)
                    : 1;
        }
        longestEdge = Float.POSITIVE_INFINITY;
        LightList lights = geometry.getWorldLightList();
        for (int i = 0; i < lights.size(); i++) {
            longestEdge = Math.min(longestEdge, longestEdgeUnder(lights.get(i), geometry.getWorldBound()));
        }
    }

    /** Whether the material lights vertices. If not, nothing else here has a meaning. */
    public boolean isOn() {
        return on;
    }

    /** The share of the pixel error at which the curved parts of the surface keep their shading. */
    float errorShare() {
        return Math.min(DIFFUSE_SHARE, SPECULAR_SHARE / shininess);
    }

    /**
     * The longest edge that keeps the light on its flat parts, in world units. A highlight there depends on the eye.
     */
    public float longestEdge(Geometry geometry, Camera camera) {
        return shininess == 0
                ? longestEdge
                : Math.min(longestEdge, distance(geometry.getWorldBound(), camera.getLocation()) * edgeOverDistance());
    }

    /** Whether the light does not change much from one end of a flat Geometry to the other, wherever the eye is. */
    boolean isEven(Geometry geometry) {
        return shininess == 0 && longestEdge >= diameter(geometry.getWorldBound());
    }

    public static float diameter(BoundingVolume bound) {
        return bound instanceof BoundingBox box
                ? 2 * Vectors.length(box.getXExtent(), box.getYExtent(), box.getZExtent())
                : 2 * ((BoundingSphere) bound).getRadius();
    }

    public static float distance(BoundingVolume bound, Vector3f point) {
        return Math.max(0, bound.distanceToEdge(point));
    }

    private float longestEdgeUnder(Light light, BoundingVolume bound) {
        if (light.isEnabled() && light instanceof PointLight point) {
            return longestEdgeAt(distance(bound, point.getPosition()), point.getRadius(), 1);
        }
        if (light.isEnabled() && light instanceof SpotLight spot) {
            float penumbra = Math.min(1, spot.getSpotOuterAngle() - spot.getSpotInnerAngle());
            return longestEdgeAt(distance(bound, spot.getPosition()), spot.getSpotRange(), Math.max(0, penumbra));
        }
        return Float.POSITIVE_INFINITY;
    }

    /** A range of 0 is the engine's way to say that there is none. */
    private float longestEdgeAt(float distance, float range, float angle) {
        return range > 0 && distance > range
                ? Float.POSITIVE_INFINITY
                : distance * Math.min(EDGE_SHARE * angle, edgeOverDistance());
    }

    /** A highlight is about two over the root of the shininess wide, in radians. */
    private float edgeOverDistance() {
        return EDGE_SHARE * 2 / (float) Math.sqrt(shininess);
    }
}
