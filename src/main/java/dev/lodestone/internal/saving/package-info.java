/** Format versions, and what the engine's importers hide when a read fails. */
@NullMarked
package dev.lodestone.internal.saving;

import org.jspecify.annotations.NullMarked;
