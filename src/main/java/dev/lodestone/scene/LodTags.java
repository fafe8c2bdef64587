package dev.lodestone.scene;

import com.jme3.asset.AssetManager;
import com.jme3.scene.Spatial;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Attaches controls to the spatials that are marked with user data. Such a scene holds no class of Lodestone's, so the
 * SDK can open it:
 *
 * <pre>{@code
 * Spatial scene = assetManager.loadModel("Scenes/town.j3o");
 * LodTags.attach(scene, assetManager);
 * }</pre>
 *
 * <p>The key {@code lodestone} picks the control: {@code mesh}, {@code patch}, {@code cabtt} or {@code nss}; or
 * {@code none}, to stay at full detail below another spatial's control. A key such as {@code lodestone.pixelError} sets
 * the property of that name. A terrain also takes {@code lodestone.heightFile}, an asset path.
 *
 * @see LodTagState
 */
public final class LodTags {
    /** The key of the user data that picks the control. Followed by a dot, it begins the key of every setting. */
    public static final String KEY = "lodestone";

    private LodTags() {}

    /**
     * Gives a control to each tagged spatial in a scene, unless it has one of Lodestone's already. A tag that makes no
     * sense is skipped, with a warning in the log. Height files and materials are read before this returns, so call it
     * where the scene is loaded; any thread will do while the scene is not attached.
     *
     * @param assets finds the files that tags name
     * @return the warnings, each naming its spatial; empty if all is well
     */
    public static List<String> attach(Spatial scene, AssetManager assets) {
        TagApplier outfitter = new TagApplier(Objects.requireNonNull(assets, "assets must not be null"));
        // Listed first, since a terrain control adds to the scene graph.
        List<Spatial> spatials = new ArrayList<>();
        scene.depthFirstTraversal(spatials::add);
        spatials.forEach(outfitter::outfit);
        return List.copyOf(outfitter.messages);
    }
}
