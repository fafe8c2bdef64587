package dev.lodestone.drawing;

import com.jme3.light.LightProbe;
import com.jme3.material.Material;
import com.jme3.material.Materials;
import com.jme3.math.Vector3f;
import com.jme3.scene.Spatial;
import com.jme3.texture.Image;
import com.jme3.texture.TextureCubeMap;
import com.jme3.texture.image.ColorSpace;
import com.jme3.util.BufferUtils;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The engine's PBR material with all that it can have, but for the exposure map, whose code does not compile. */
final class FullMaterials {
    /** The engine blends this many. */
    static final int MOST_PROBES = 3;

    static final List<String> METAL_MAPS = List.of(
            "BaseColorMap",
            "MetallicMap",
            "RoughnessMap",
            "MetallicRoughnessMap",
            "EmissiveMap",
            "NormalMap",
            "ParallaxMap",
            "LightMap");
    static final List<String> GLOSS_MAPS = List.of("SpecularMap", "GlossinessMap", "SpecularGlossinessMap");

    private FullMaterials() {}

    static Material pbr() {
        return textured(Props.material(Materials.PBR), METAL_MAPS);
    }

    /** Shows the base colour alone. On Mesa the lit result of so many maps is not the same from draw to draw. */
    static Material unlitPbr() {
        Material material = pbr();
        material.setInt("DebugValuesMode", 0);
        return material;
    }

    static Material textured(Material material, List<String> maps) {
        maps.forEach(map -> material.setTexture(map, Props.chequers()));
        return material;
    }

    static void addProbes(Spatial scene, int count) {
        for (int i = 0; i < count; i++) {
            ByteBuffer grey = BufferUtils.createByteBuffer(new byte[] {90, 90, 90, -1});
            Image faces = new Image(
                    Image.Format.RGBA8,
                    1,
                    1,
                    0,
                    new ArrayList<>(Collections.nCopies(6, grey)),
                    null,
                    ColorSpace.Linear);
            faces.setMipMapSizes(new int[] {4});
            LightProbe probe = new LightProbe();
            probe.setPrefilteredMap(new TextureCubeMap(faces));
            probe.setShCoeffs(Stream.generate(() -> new Vector3f(0.1f, 0.1f, 0.1f))
                    .limit(9)
                    .toArray(Vector3f[]::new));
            probe.getArea().setRadius(1000);
            probe.setReady(true);
            scene.addLight(probe);
        }
    }
}
