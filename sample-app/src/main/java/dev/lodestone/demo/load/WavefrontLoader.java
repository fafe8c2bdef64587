package dev.lodestone.demo.load;

import com.jme3.asset.AssetInfo;
import com.jme3.asset.AssetLoader;
import com.jme3.scene.plugins.MTLLoader;
import com.jme3.scene.plugins.OBJLoader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Tidies OBJ and MTL text for the engine's readers. Left alone, they lose the first line to a byte-order mark and drop
 * faces of more than four corners, both without an error, and report a bad number without its line.
 */
public final class WavefrontLoader implements AssetLoader {
    private static final Pattern SPACE = Pattern.compile("\\s+");
    private static final Pattern CONTINUATION = Pattern.compile("\\\\\\R");
    private static final Pattern COMMENT = Pattern.compile("(^|\\s)#.*");

    @Override
    public Object load(AssetInfo file) throws IOException {
        String text;
        try (InputStream in = file.openStream()) {
            text = new String(ByteOrderMarks.strip(in.readAllBytes()), StandardCharsets.UTF_8);
        }
        List<String> lines = CONTINUATION
                .matcher(text)
                .replaceAll(" ")
                .lines()
                .map(line -> COMMENT.matcher(line).replaceFirst("").strip())
                .toList();
        boolean materials = file.getKey().getExtension().equals("mtl");
        // The engine's readers decode with the platform's charset.
        byte[] tidy = (materials ? String.join("\n", lines) + "\n" : tidyObj(lines)).getBytes(Charset.defaultCharset());

        AssetLoader reader = materials ? new MTLLoader() : new OBJLoader();
        return reader.load(new AssetInfo(file.getManager(), file.getKey()) {
            @Override
            public InputStream openStream() {
                return new ByteArrayInputStream(tidy);
            }
        });
    }

    private static String tidyObj(List<String> lines) throws IOException {
        StringBuilder out = new StringBuilder();
        int vertices = 0;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            String[] words = SPACE.split(line, -1);
            try {
                switch (words[0]) {
                    case "v", "vn" -> appendNumbers(out, words, 3);
                    case "vt" -> appendNumbers(out, words, 2);
                    case "f" -> appendFace(out, words, vertices);
                    case "g", "usemtl", "mtllib" -> out.append(words.length > 1 ? line + "\n" : "");
                    default -> {
                        // Object names, smoothing groups, lines and curves: the engine draws none of them.
                    }
                }
            } catch (IllegalArgumentException e) {
                throw new IOException("\"" + line + "\" on line " + (i + 1) + ": " + e.getMessage());
            }
            vertices += words[0].equals("v") ? 1 : 0;
        }
        return out.toString();
    }

    private static void appendNumbers(StringBuilder out, String[] words, int count) {
        if (words.length <= count) {
            throw new IllegalArgumentException("expected " + count + " numbers");
        }
        out.append(words[0]);
        for (int i = 1; i <= count; i++) {
            try {
                Float.parseFloat(words[i]);
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException(words[i] + " is not a number such as -1.5", e);
            }
            out.append(' ').append(words[i]);
        }
        out.append('\n');
    }

    private static void appendFace(StringBuilder out, String[] words, int vertices) {
        if (words.length < 4) {
            throw new IllegalArgumentException("a face needs 3 corners");
        }
        for (int i = 1; i < words.length; i++) {
            int slash = words[i].indexOf('/');
            int vertex = Integer.parseInt(slash < 0 ? words[i] : words[i].substring(0, slash));
            if (vertex == 0 || vertex > vertices || vertex < -vertices) {
                throw new IllegalArgumentException("there is no vertex " + vertex + " among " + vertices);
            }
        }
        for (int i = 3; i < words.length; i++) {
            out.append(String.join(" ", "f", words[1], words[i - 1], words[i])).append('\n');
        }
    }
}
