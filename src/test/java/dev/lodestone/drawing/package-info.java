/** Draws models on a real OpenGL context, through the public API alone, and holds them to the library's promises. */
package dev.lodestone.drawing;
