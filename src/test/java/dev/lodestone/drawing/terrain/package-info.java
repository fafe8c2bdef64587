/** Terrain as a user sees it: drawn through real OpenGL, and reached through the public API alone. */
package dev.lodestone.drawing.terrain;
