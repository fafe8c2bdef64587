#define PRECISE highp
uniform mat4 g_WorldViewProjectionMatrix;
in vec3 inPosition;
in PRECISE vec3 inNormal;
out vec3 colour;

void main() {
    gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0);
    colour = 0.5 + 0.5 * inNormal;
}
