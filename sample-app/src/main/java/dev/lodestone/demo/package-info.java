/** The sample app: one {@code MeshLodControl} on a model, with a camera and keys to explore it. */
@NullMarked
package dev.lodestone.demo;

import org.jspecify.annotations.NullMarked;
