/** Generated trees and grass. They need nothing but the engine. */
@NullMarked
package dev.lodestone.demo.plants;

import org.jspecify.annotations.NullMarked;
