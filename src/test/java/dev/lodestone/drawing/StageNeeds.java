package dev.lodestone.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;

/**
 * What one stage of a shader declares, whether or not it uses it. Inputs and outputs are in vectors, each taken as four
 * components, as on a driver that packs nothing.
 */
record StageNeeds(int inputs, int outputs, int samplers) {
    private static final int ATTRIBUTES = 16;
    private static final int VARYINGS = 60 / 4;
    private static final int SAMPLERS_A_STAGE = 16;

    /** The source has been through the preprocessor. */
    static StageNeeds of(String source) {
        String unwrapped = source.replaceAll("LodestoneVarying\\d+\\s*\\{\\s*(?:flat)?([^}]*)}[^;]*;", "$1");
        return new StageNeeds(
                count(unwrapped, "in", "\\w+"),
                count(unwrapped, "out", "\\w+"),
                count(unwrapped, "uniform", "[iu]?sampler\\w+"));
    }

    void assertPromised(String stage) {
        assertThat(inputs).as("inputs of %s", stage).isLessThanOrEqualTo(stage.equals("vert") ? ATTRIBUTES : VARYINGS);
        assertThat(outputs).as("outputs of %s", stage).isBetween(1, VARYINGS);
        assertThat(samplers).as("samplers of %s", stage).isLessThanOrEqualTo(SAMPLERS_A_STAGE);
    }

    private static int count(String source, String storage, String type) {
        String precision = "(?:(?:low|medium|high)p\\s+)?";
        return Pattern.compile(
                        "\\b" + storage + "\\s+" + precision + "(" + type + ")\\s+\\w+\\s*(?:\\[\\s*(\\d+)\\s*])?\\s*;")
                .matcher(source)
                .results()
                .mapToInt(found ->
                        (found.group(1).startsWith("mat") ? found.group(1).charAt(3) - '0' : 1)
                                * (found.group(2) == null ? 1 : Integer.parseInt(found.group(2))))
                .sum();
    }
}
