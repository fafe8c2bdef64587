package dev.lodestone.internal.render.shader;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestone.internal.render.shader.NormalFlow.Direction;
import dev.lodestone.internal.render.shader.NormalFlow.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NormalFlowTest {
    @Test
    void aNormalIsKnownByWhatItHoldsAndNotByItsName() {
        NormalFlow flow = new NormalFlow("""
                vec3 n = inNormal;
                up = normalize((g_WorldMatrix * vec4(n, 0.0)).xyz);
                vNormal = inPosition;
                """);

        assertThat(flow.of("up")).isEqualTo(new Direction(Role.NORMAL, "mat3(g_WorldMatrix)", ""));
        assertThat(flow.of("vNormal")).isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "v = inNormal * 0.5 + 0.5;",
                "v = -inNormal;",
                "v = inNormal.xzy;",
                "v = m_Twist * inNormal;",
                "v = inNormal * g_NormalMatrix;",
                "v = (g_WorldMatrix * vec4(inNormal, 1.0)).xyz;",
                "v = inNormal; v.y = 0.0;",
                "v = inNormal; v += m_Wind;"
            })
    void whatCannotBeFollowedIsLeftAlone(String code) {
        assertThat(new NormalFlow(code).of("v")).isNull();
    }

    @Test
    void onlyTheBranchesThatAreCompiledCount() {
        String active = ActiveCode.of("""
                #define LIGHTS (2 * 3)
                #define MAP 1
                #if defined MAP && !defined(PER_VERTEX) && LIGHTS - 1 > 4
                #undef MAP
                first
                #ifdef MAP
                second
                #elif UNKNOWN == 0
                third
                #else
                fourth
                #endif
                #elif 1
                fifth
                #endif
                """);

        assertThat(active.lines()).containsExactly("first", "third");
    }
}
