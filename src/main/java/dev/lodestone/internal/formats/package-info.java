/** The readers of height files. No part of the API. */
@NullMarked
package dev.lodestone.internal.formats;

import org.jspecify.annotations.NullMarked;
