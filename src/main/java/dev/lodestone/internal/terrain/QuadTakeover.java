package dev.lodestone.internal.terrain;

import com.jme3.export.InputCapsule;
import com.jme3.export.OutputCapsule;
import com.jme3.export.Savable;
import com.jme3.scene.Spatial;
import com.jme3.scene.Spatial.CullHint;
import com.jme3.terrain.geomipmap.TerrainLodControl;
import com.jme3.terrain.geomipmap.TerrainPatch;
import com.jme3.terrain.geomipmap.TerrainQuad;
import com.jme3.util.clone.Cloner;
import dev.lodestone.internal.terrain.query.QuadLink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was switched off on a {@link TerrainQuad}, so that it can be put back. The patches stay, for its own queries.
 */
public final class QuadTakeover {
    private final List<Spatial> hidden = new ArrayList<>();
    private final List<CullHint> hints = new ArrayList<>();
    private @Nullable TerrainLodControl paused;

    public void begin(TerrainQuad quad) {
        for (Spatial child : quad.getChildren()) {
            if ((child instanceof TerrainQuad || child instanceof TerrainPatch) && !hidden.contains(child)) {
                hidden.add(child);
                hints.add(child.getLocalCullHint());
                child.setCullHint(CullHint.Always);
            }
        }
        TerrainLodControl stock = quad.getControl(TerrainLodControl.class);
        if (stock != null) {
            pause(stock);
        }
    }

    /** Disables a stock control until the end, unless one has been disabled already. */
    public void pause(TerrainLodControl stock) {
        if (paused == null && stock.isEnabled()) {
            stock.setEnabled(false);
            paused = stock;
        }
    }

    public void end() {
        for (int i = 0; i < hidden.size(); i++) {
            hidden.get(i).setCullHint(hints.get(i));
        }
        hidden.clear();
        hints.clear();
        if (paused != null) {
            paused.setEnabled(true);
            paused.forceUpdate();
            paused = null;
        }
    }

    public QuadTakeover copy(Cloner cloner) {
        QuadTakeover copy = new QuadTakeover();
        hidden.forEach(child -> copy.hidden.add(cloner.clone(child)));
        copy.hidden.forEach(QuadLink::unshare);
        copy.hints.addAll(hints);
        copy.paused = cloner.clone(paused);
        return copy;
    }

    public void write(OutputCapsule capsule) throws IOException {
        capsule.write(hidden.toArray(new Savable[0]), "hiddenChildren", null);
        capsule.write(hints.stream().map(CullHint::name).toArray(String[]::new), "hiddenCullHints", null);
        capsule.write(paused, "pausedControl", null);
    }

    public void read(InputCapsule capsule) throws IOException {
        Savable[] children = capsule.readSavableArray("hiddenChildren", new Savable[0]);
        String[] names = capsule.readStringArray("hiddenCullHints", new String[0]);
        for (int i = 0; i < Math.min(children.length, names.length); i++) {
            String name = names[i];
            if (children[i] instanceof Spatial child) {
                hidden.add(child);
                hints.add(Arrays.stream(CullHint.values())
                        .filter(hint -> hint.name().equals(name))
                        .findFirst()
                        .orElse(CullHint.Inherit));
            }
        }
        paused = (TerrainLodControl) capsule.readSavable("pausedControl", null);
    }
}
