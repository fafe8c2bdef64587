/** Where controls meet the renderer: the hook into every pass, and the view being drawn. No part of the API. */
@NullMarked
package dev.lodestone.internal.render;

import org.jspecify.annotations.NullMarked;
