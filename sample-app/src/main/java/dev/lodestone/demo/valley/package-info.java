/** The built-in scene: a lake among mountains, with statues on its shore. All of it is generated. */
@NullMarked
package dev.lodestone.demo.valley;

import org.jspecify.annotations.NullMarked;
