/** Where scattered copies stand: a seeded pattern, the rules that thin it, and the tiles that are made of it. */
@NullMarked
package dev.lodestone.internal.crowd.scatter;

import org.jspecify.annotations.NullMarked;
