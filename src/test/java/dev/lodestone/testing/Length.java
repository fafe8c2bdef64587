package dev.lodestone.testing;

/** How long the soak tests and those of random input go on: briefly, unless {@code -Dlodestone.long=true}. */
public final class Length {
    private Length() {}

    /** Returns the count for this run. */
    public static int of(int brief, int atLength) {
        return Boolean.getBoolean("lodestone.long") ? atLength : brief;
    }

    /** Prints a figure of a long run. */
    public static void report(String figure) {
        if (Boolean.getBoolean("lodestone.long")) {
            System.out.println(figure);
        }
    }
}
