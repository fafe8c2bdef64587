package dev.lodestone.sdk.standin;

/** Stands in for the {@code DataObject} of a scene. */
public final class SceneFile {
    private volatile boolean modified;

    public boolean isModified() {
        return modified;
    }

    public void setModified(boolean modified) {
        this.modified = modified;
    }
}
