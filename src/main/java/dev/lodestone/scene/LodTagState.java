package dev.lodestone.scene;

import com.jme3.app.Application;
import com.jme3.app.state.BaseAppState;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Node;
import com.jme3.scene.Spatial;
import dev.lodestone.LodestoneControl;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Does what {@link LodTags#attach} does, for everything that is or comes to be in the application's main viewports:
 *
 * <pre>{@code stateManager.attach(new LodTagState());}</pre>
 *
 * <p>It goes through the whole scene when it starts, and after that through a thousand spatials in each frame. Each
 * spatial gets a control once, so one that you remove stays removed. Height files are read on the render thread.
 */
public final class LodTagState extends BaseAppState {
    private static final int SPATIALS_A_FRAME = 1000;

    /** In place of a number of keys: the spatial has had a control. */
    private static final int DONE = -1;

    /** How many keys each spatial had when they were read. They are read again only when that changes. */
    private final Map<Spatial, Integer> seen = new WeakHashMap<>();

    private final Deque<Spatial> waiting = new ArrayDeque<>();

    /** A live view, kept because the engine makes a new one each time it is asked. */
    private List<ViewPort> views = List.of();

    private boolean started;

    /** A state that watches the scenes of all the main viewports. */
    public LodTagState() {}

    @Override
    protected void initialize(Application app) {
        views = app.getRenderManager().getMainViews();
    }

    @Override
    protected void cleanup(Application app) {}

    @Override
    protected void onEnable() {
        started = false;
    }

    @Override
    protected void onDisable() {
        waiting.clear();
    }

    @Override
    public void update(float tpf) {
        if (waiting.isEmpty()) {
            for (int i = 0; i < views.size(); i++) {
                for (Spatial scene : views.get(i).getScenes().getArray()) {
                    waiting.push(scene);
                }
            }
        }
        TagApplier outfitter = null;
        for (int count = 0; !waiting.isEmpty() && (count < SPATIALS_A_FRAME || !started); count++) {
            Spatial spatial = waiting.pop();
            if (hasNewKeys(spatial)) {
                outfitter = outfitter == null ? new TagApplier(getApplication().getAssetManager()) : outfitter;
                outfitter.outfit(spatial);
                seen.put(
                        spatial,
                        spatial.getControl(LodestoneControl.class) == null
                                ? spatial.getUserDataKeys().size()
                                : DONE);
            }
            if (spatial instanceof Node node) {
                for (int i = 0; i < node.getQuantity(); i++) {
                    waiting.push(node.getChild(i));
                }
            }
        }
        started = true;
    }

    private boolean hasNewKeys(Spatial spatial) {
        int keys = spatial.getUserDataKeys().size();
        Integer before = keys == 0 ? null : seen.get(spatial);
        return keys > 0 && (before == null || (before != DONE && before != keys));
    }
}
