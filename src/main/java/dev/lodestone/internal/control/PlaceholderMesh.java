package dev.lodestone.internal.control;

/** Marks a mesh that only holds the bounds of what a control draws in its place, so that no other control takes it. */
public interface PlaceholderMesh {}
