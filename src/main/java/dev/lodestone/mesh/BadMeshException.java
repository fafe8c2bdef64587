package dev.lodestone.mesh;

/** A mesh cannot be baked. The message completes the sentence "... is drawn at full detail: ". */
final class BadMeshException extends Exception {
    private static final long serialVersionUID = 1;

    private final String reason;

    BadMeshException(String reason) {
        super(reason);
        this.reason = reason;
    }

    String reason() {
        return reason;
    }
}
