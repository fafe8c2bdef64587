/** Background threads, parallel loops and progress reports. No part of the API. */
@NullMarked
package dev.lodestone.internal.work;

import org.jspecify.annotations.NullMarked;
