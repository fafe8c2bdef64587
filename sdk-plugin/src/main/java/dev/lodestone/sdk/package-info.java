/**
 * The plugin for the jMonkeyEngine SDK. The SDK's engine cannot load a class from outside its own NetBeans module, so
 * the plugin is a fragment of that module. From there neither the SDK's classes nor those of NetBeans can be linked to,
 * and they are called by name. Only NetBeans uses the public classes of this package.
 */
@NullMarked
package dev.lodestone.sdk;

import org.jspecify.annotations.NullMarked;
