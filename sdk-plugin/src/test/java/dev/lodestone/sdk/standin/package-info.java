/**
 * Stand-ins for the SDK, whose modules are in no Maven repository. Those that the plugin finds by name are in
 * {@code com.jme3.gde}. They also run as a NetBeans module without the plugin, so they link to nothing of Lodestone.
 */
package dev.lodestone.sdk.standin;
