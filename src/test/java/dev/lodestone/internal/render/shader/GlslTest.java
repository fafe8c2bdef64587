package dev.lodestone.internal.render.shader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GlslTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "attribute vec3 inPosition;",
                "in highp vec3 inPosition ;",
                "layout(location = 0) in vec3 inPosition;",
                "layout(location=0)in vec3 inPosition;",
                "uniform float x;attribute vec3 inPosition;",
                "#ifdef A\r\n\tin\tvec3\tinPosition; // the place\r\n#endif",
                "attribute\n  vec3 inPosition;",
                "/* in vec3 inNormal; */ in vec3 inPosition;",
                "#define attribute in\nvec3 other;\nin vec3 inPosition;",
                "void f(\n in vec3 inNormal,\n in vec3 inColor) {}\nin vec3 inPosition;"
            })
    void findsAnAttributeHoweverItIsWritten(String source) {
        assertThat(Glsl.variables(Glsl.withoutComments(source), Glsl.INPUT))
                .extracting(Glsl.Variable::plain)
                .containsExactly("vec3 inPosition;");
    }

    @Test
    void splitsAListAndKeepsQualifiersAndArrays() {
        assertThat(Glsl.variables("flat out vec4 a, b[N + 1];", Glsl.OUTPUT))
                .extracting(Glsl.Variable::declaration)
                .containsExactly("flat out vec4 a;", "flat out vec4 b[N + 1];");
    }

    @Test
    void extensionsStayOnTop() {
        assertThat(Glsl.prepend("int added;", "#extension GL_A : enable\nint own;\n"))
                .isEqualTo("#extension GL_A : enable\nint added;\nint own;\n");
    }

    @ParameterizedTest
    @CsvSource({
        "defined(A), true",
        "defined(AB), false",
        "!defined(C) && defined(B), true",
        "defined(A) || defined(C) && defined(C), true",
        "(defined(A) || defined(C)) && defined(C), false"
    })
    void evaluatesConditions(String condition, boolean expected) {
        assertThat(Condition.holds(condition, "#define A 1\n#define B 0.5\n")).isEqualTo(expected);
    }

    @Test
    void namesAConditionThatItCannotRead() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Condition.holds("defined(A) > 2", ""))
                .withMessageContaining("defined(A) > 2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "in vec3 inNormal;\nvec4 n = vec4(inNormal, 0.0);",
                "in vec3 inNormal;\nvoid f() { }\nvec3 n = inNormal;",
                "in vec3 inNormal;\n#define N \\\n inNormal\nvec3 n = N;",
                "ATTR vec3 inNormal;",
                "in HP vec3 inNormal;",
                "DECLARE(vec3, inNormal);",
                "DECLARE(vec3, inNormal)\nvoid main() { }",
                "#define INPUTS in vec3 inNormal;\nINPUTS"
            })
    void findsAnAttributeThatCannotBeRedirected(String source) {
        assertThat(new GlobalScope(source).mentions("inNormal")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "in vec3 inPosition, inNormal;\nvoid main() { if (a) { } n = inNormal; }",
                "vec3 f(in vec3 inNormal);\nvec3 f(in vec3 inNormal) { return inNormal; }",
                "#define N inNormal\nvoid main() { n = N; }",
                "uniform vec3 inNormalScale;"
            })
    void passesOrdinaryUsesOfAnAttribute(String source) {
        assertThat(new GlobalScope(source).mentions("inNormal")).isFalse();
    }
}
