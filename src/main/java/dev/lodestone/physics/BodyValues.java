package dev.lodestone.physics;

/** Checks the properties that the physics controls hand on to their bodies. Each returns its value, or refuses it. */
final class BodyValues {
    private static final int ALL_GROUPS = 0xffff;

    private BodyValues() {}

    static float notNegative(String name, float value) {
        if (!Float.isFinite(value) || value < 0) {
            throw new IllegalArgumentException(name + " must be finite and not negative, but is " + value);
        }
        return value;
    }

    static int collisionGroup(int group) {
        if (Integer.bitCount(group) != 1 || (group & ~ALL_GROUPS) != 0) {
            throw new IllegalArgumentException(
                    "collisionGroup must have exactly one of its low 16 bits set, but is " + group);
        }
        return group;
    }

    static int collideWithGroups(int groups) {
        if ((groups & ~ALL_GROUPS) != 0) {
            throw new IllegalArgumentException("collideWithGroups must be from 0 to 65535, but is " + groups);
        }
        return groups;
    }
}
