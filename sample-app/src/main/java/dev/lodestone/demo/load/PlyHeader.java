package dev.lodestone.demo.load;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Steers Assimp's PLY reader around the files that it misreads. */
final class PlyHeader {
    private static final Pattern END = Pattern.compile("(?m)^[ \\t]*end_header[ \\t]*(\\r\\n|\\n|\\r)?");
    private static final Pattern COMMENT = Pattern.compile("(?m)^(comment|obj_info)\\b[^\\r\\n]*[\\r\\n]+");
    private static final Pattern FACES = Pattern.compile("element\\s+(face|tristrips)\\s+0*[1-9]");

    /** Its two bytes in UTF-8. */
    private static final String NO_BREAK_SPACE = "\302\240";

    /** Assimp reads the data of these as that of the next element. It does skip edges. */
    private static final Pattern UNKNOWN_ELEMENT =
            Pattern.compile("(?m)^\\h*element\\h+(?!(vertex|face|tristrips)\\h)\\S+\\h");

    private PlyHeader() {}

    /** Returns the file without its comments, since Assimp fails on a comment of one word. */
    static byte[] tidy(byte[] ply) throws IOException {
        String bytes = new String(ply, StandardCharsets.ISO_8859_1);
        Matcher end = END.matcher(bytes);
        if (!end.find()) {
            throw new IOException("it has no end_header line");
        }
        String header = COMMENT.matcher(bytes.substring(0, end.start()).replace(NO_BREAK_SPACE, " "))
                .replaceAll("");
        if (!FACES.matcher(header).find()) {
            throw new IOException("it is a point cloud, with no triangles");
        }
        String body = bytes.substring(end.end());
        if (header.contains("format ascii")) {
            body = body.replace(NO_BREAK_SPACE, " ");
            PlyBody.requireWhole(header, body);
        } else {
            PlyBody.requireWhole(header, ByteBuffer.wrap(ply).position(end.end()));
            // Assimp takes any bytes of 10 or 13 that the data starts with for line ends, so another goes first.
            header = header.replaceFirst("(?m)^\\h*element\\b", "element edge 1\nproperty uchar unused\nelement");
            body = "-" + body;
        }
        header = UNKNOWN_ELEMENT.matcher(header).replaceAll("element edge ");
        return (header + "end_header\n" + body).getBytes(StandardCharsets.ISO_8859_1);
    }
}
