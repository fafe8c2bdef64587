package com.jme3.gde.core.sceneexplorer.nodes.actions;

import dev.lodestone.sdk.standin.SceneFile;
import dev.lodestone.sdk.standin.SpatialRow;
import javax.swing.Action;

/** Stands in for the SDK's interface of this name. */
public interface NewControlAction {
    Action getAction(SpatialRow node, SceneFile file);
}
