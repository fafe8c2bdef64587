package dev.lodestone.demo.load;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Steers Assimp's PLY reader around the files that it misreads. */
final class PlyHeader {
    private static final Pattern COMMENT = Pattern.compile("(?m)^comment\\b[^\\r\\n]*[\\r\\n]+");
    private static final Pattern FACES = Pattern.compile("element\\s+(face|tristrips)\\s+0*[1-9]");
    private static final Pattern ELEMENT = Pattern.compile("element\\s+\\S+\\s+(\\d+)");

    private PlyHeader() {}

    /** Returns the file without its comments, since Assimp fails on a comment of one word. */
    static byte[] tidy(byte[] ply) throws IOException {
        String bytes = new String(ply, StandardCharsets.ISO_8859_1);
        int end = bytes.indexOf("end_header");
        if (end < 0) {
            throw new IOException("it has no end_header line");
        }
        String header = COMMENT.matcher(bytes.substring(0, end)).replaceAll("");
        String body = bytes.substring(end);
        if (!FACES.matcher(header).find()) {
            throw new IOException("it is a point cloud, with no triangles");
        }
        if (header.contains("format ascii")) {
            requireAllLines(header, body);
        }
        return (header + body).getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Assimp fills in the missing lines by repeating the last one. */
    private static void requireAllLines(String header, String body) throws IOException {
        long promised = ELEMENT.matcher(header)
                .results()
                .mapToLong(match -> Long.parseLong(match.group(1)))
                .sum();
        long found = body.lines().skip(1).filter(line -> !line.isBlank()).count();
        if (found < promised) {
            throw new IOException("it is cut short, with " + found + " of " + promised + " lines of data");
        }
    }
}
