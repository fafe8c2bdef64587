package dev.lodestone.scene;

import com.jme3.app.Application;
import com.jme3.app.state.BaseAppState;
import com.jme3.renderer.ViewPort;
import com.jme3.scene.Spatial;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Does what {@link LodTags#attach} does, for everything that is or comes to be in the application's main viewports:
 *
 * <pre>{@code stateManager.attach(new LodTagState());}</pre>
 *
 * <p>It goes through the whole scene when it starts, and after that through a thousand spatials in each frame. Each
 * spatial gets a control once, so one that you remove stays removed. Height files are read on the render thread.
 */
public final class LodTagState extends BaseAppState {
    private final TagWatcher tags = new TagWatcher();
    private final SceneWalk walk = new SceneWalk();

    /** The scenes that this round has yet to start on. */
    private final Deque<Spatial> waiting = new ArrayDeque<>();

    /** A live view, kept because the engine makes a new one each time it is asked. */
    private List<ViewPort> views = List.of();

    private boolean started;
    private boolean inRound;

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
        walk.start(null);
        inRound = false;
    }

    @Override
    public void update(float tpf) {
        if (!inRound) {
            inRound = true;
            for (int i = 0; i < views.size(); i++) {
                for (Spatial scene : views.get(i).getScenes().getArray()) {
                    waiting.push(scene);
                }
            }
        }
        TagApplier applier = null;
        for (int count = 0; inRound && (count < SceneWalk.SPATIALS_A_FRAME || !started); count++) {
            Spatial spatial = walk.next();
            if (spatial == null) {
                inRound = !waiting.isEmpty();
                walk.start(waiting.poll());
            } else if (tags.hasNewKeys(spatial)) {
                applier = applier == null ? new TagApplier(getApplication().getAssetManager()) : applier;
                tags.apply(spatial, applier);
            }
        }
        started = true;
    }
}
