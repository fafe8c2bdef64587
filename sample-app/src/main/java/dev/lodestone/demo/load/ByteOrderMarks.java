package dev.lodestone.demo.load;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Undoes what Windows editors do to a text file, which none of the model readers expects. */
final class ByteOrderMarks {
    private ByteOrderMarks() {}

    /** Returns marked text as unmarked UTF-8, and anything else as it is. */
    static byte[] strip(byte[] content) {
        if (startsWith(content, 0xEF, 0xBB, 0xBF)) {
            return Arrays.copyOfRange(content, 3, content.length);
        }
        if (startsWith(content, 0xFF, 0xFE) || startsWith(content, 0xFE, 0xFF)) {
            return new String(content, StandardCharsets.UTF_16).getBytes(StandardCharsets.UTF_8);
        }
        return content;
    }

    private static boolean startsWith(byte[] content, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= content.length || Byte.toUnsignedInt(content[i]) != mark[i]) {
                return false;
            }
        }
        return true;
    }
}
