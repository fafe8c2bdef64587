/**
 * Collision for terrain and models, on Minie. It is the only package that needs Minie on the class path. Start at
 * {@link dev.lodestone.physics.TerrainPhysicsControl} or {@link dev.lodestone.physics.CollisionShapes}.
 */
@NullMarked
package dev.lodestone.physics;

import org.jspecify.annotations.NullMarked;
