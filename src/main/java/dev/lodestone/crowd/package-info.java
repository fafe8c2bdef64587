/** Many copies of a model, with no Spatial for each: forests, grass, rocks and crowds. */
@NullMarked
package dev.lodestone.crowd;

import org.jspecify.annotations.NullMarked;
