uniform mat4 g_WorldViewProjectionMatrix;
in vec3 inPosition;
out vec3 colour;
vec4 place = vec4(inPosition, 1.0);

void main() {
    gl_Position = g_WorldViewProjectionMatrix * place;
    colour = 0.5 + 0.5 * place.xyz;
}
