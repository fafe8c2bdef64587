/** Measures Lodestone beside its peers in one process, and prints Markdown tables. */
@NullMarked
package dev.lodestone.bench;

import org.jspecify.annotations.NullMarked;
