package dev.lodestone.internal.source;

/** A mesh cannot be baked. The message completes the sentence "... is drawn at full detail: ". */
public final class BadMeshException extends Exception {
    private static final long serialVersionUID = 1;

    private final String reason;

    public BadMeshException(String reason) {
        super(reason);
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }
}
