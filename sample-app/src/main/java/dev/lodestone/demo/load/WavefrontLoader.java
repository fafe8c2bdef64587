package dev.lodestone.demo.load;

import com.jme3.asset.AssetInfo;
import com.jme3.asset.AssetLoader;
import com.jme3.math.Vector3f;
import com.jme3.scene.plugins.MTLLoader;
import com.jme3.scene.plugins.OBJLoader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tidies OBJ and MTL text for the engine's readers. Left alone, they lose the first line to a byte-order mark, drop
 * faces of more than four corners, and mix up materials whose names start with the same word, all without an error; and
 * they report a bad number without its line.
 */
public final class WavefrontLoader implements AssetLoader {
    private static final Pattern SPACE = Pattern.compile("\\s+");
    private static final Pattern CONTINUATION = Pattern.compile("\\\\\\R");
    private static final Pattern COMMENT = Pattern.compile("(^|\\s)#.*");

    /** Names such as "Material #25" are common, so a number there starts no comment. */
    private static final Pattern MATERIAL = Pattern.compile("\\s*(usemtl|newmtl)\\s+(.*?)(\\s#(?!\\d).*)?");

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
                .map(WavefrontLoader::tidyLine)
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

    private static String tidyLine(String line) {
        Matcher material = MATERIAL.matcher(line);
        return material.matches()
                ? material.group(1) + " "
                        + SPACE.matcher(material.group(2).strip()).replaceAll("_")
                : COMMENT.matcher(line).replaceFirst("").strip();
    }

    private static String tidyObj(List<String> lines) throws IOException {
        StringBuilder out = new StringBuilder();
        List<Vector3f> vertices = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).strip();
            String[] words = SPACE.split(line, -1);
            try {
                switch (words[0]) {
                    case "v" -> vertices.add(appendNumbers(out, words, 3));
                    case "vn" -> appendNumbers(out, words, 3);
                    // The second coordinate is optional.
                    case "vt" -> appendNumbers(out, words.length == 2 ? new String[] {"vt", words[1], "0"} : words, 2);
                    case "f" -> appendFace(out, words, vertices);
                    case "g", "usemtl", "mtllib" -> out.append(words.length > 1 ? line + "\n" : "");
                    default -> {
                        // Object names, smoothing groups, lines and curves: the engine draws none of them.
                    }
                }
            } catch (IllegalArgumentException e) {
                throw new IOException("\"" + line + "\" on line " + (i + 1) + ": " + e.getMessage());
            }
        }
        return out.toString();
    }

    private static Vector3f appendNumbers(StringBuilder out, String[] words, int count) {
        if (words.length <= count) {
            throw new IllegalArgumentException("expected " + count + " numbers");
        }
        Vector3f numbers = new Vector3f();
        out.append(words[0]);
        for (int i = 1; i <= count; i++) {
            try {
                numbers.set(i - 1, Float.parseFloat(words[i]));
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException(words[i] + " is not a number such as -1.5", e);
            }
            out.append(' ').append(words[i]);
        }
        out.append('\n');
        return numbers;
    }

    private static void appendFace(StringBuilder out, String[] words, List<Vector3f> vertices) {
        if (words.length < 4) {
            throw new IllegalArgumentException("a face needs 3 corners");
        }
        List<Vector3f> corners = new ArrayList<>();
        for (int i = 1; i < words.length; i++) {
            int slash = words[i].indexOf('/');
            int vertex = Integer.parseInt(slash < 0 ? words[i] : words[i].substring(0, slash));
            if (vertex == 0 || vertex > vertices.size() || vertex < -vertices.size()) {
                throw new IllegalArgumentException("there is no vertex " + vertex + " among " + vertices.size());
            }
            corners.add(vertices.get(vertex > 0 ? vertex - 1 : vertices.size() + vertex));
        }
        int[] triangles = Polygons.triangulate(corners);
        for (int i = 0; i < triangles.length; i++) {
            out.append(i % 3 == 0 ? "f " : " ").append(words[1 + triangles[i]]).append(i % 3 == 2 ? "\n" : "");
        }
    }
}
