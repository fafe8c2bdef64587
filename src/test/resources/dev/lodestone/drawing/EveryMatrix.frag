#ifdef GL_ES
precision highp float;
#endif

uniform mat3 g_NormalMatrix;
uniform mat4 g_WorldMatrixInverse;

in vec3 normal;
in vec3 mixed;

out vec4 color;

void main() {
    color = vec4(0.5 + 0.5 * sin(0.5 * (mixed + g_NormalMatrix * normal + 0.1 * g_WorldMatrixInverse[3].xyz)), 1.0);
}
