package dev.lodestone.testing;

import java.util.Arrays;
import java.util.Random;

/** Seeded damage for the fuzz tests. Run them at length with {@code -Dfuzz.rounds=20000}. */
public final class Mutations {
    /** The mutants to make of each sample. */
    public static final int ROUNDS = Integer.getInteger("fuzz.rounds", 200);

    private static final int[] EXTREMES = {0, 1, 2, 0x7f, 0x80, 0xff, '9', '-', 'e', ' '};

    private Mutations() {}

    /** Changes up to four bytes of a copy, and now and then its length. */
    public static byte[] of(byte[] original, Random random) {
        byte[] bytes = Arrays.copyOf(
                original, random.nextInt(10) == 0 ? 1 + random.nextInt(original.length + 9) : original.length);
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            // Headers are at the start, and the directories of TIFFs and zips at the end.
            int[] reaches = {40, 300, bytes.length};
            int near = random.nextInt(Math.min(bytes.length, reaches[random.nextInt(reaches.length)]));
            int at = random.nextBoolean() ? near : bytes.length - 1 - near;
            bytes[at] = (byte)
                    switch (random.nextInt(3)) {
                        case 0 -> random.nextInt();
                        case 1 -> bytes[at] ^ 1 << random.nextInt(Byte.SIZE);
                        default -> EXTREMES[random.nextInt(EXTREMES.length)];
                    };
        }
        return bytes;
    }
}
