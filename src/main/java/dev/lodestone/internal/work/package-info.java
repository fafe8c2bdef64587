/** Background work that several controls can wait for. No part of the API. */
@NullMarked
package dev.lodestone.internal.work;

import org.jspecify.annotations.NullMarked;
