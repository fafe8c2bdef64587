uniform mat4 g_WorldViewProjectionMatrix;

in vec3 inPosition;
in vec2 inTexCoord;
in vec4 inColor;

out vec2 place;
out vec4 ink;

void main() {
    place = inTexCoord;
    ink = inColor;
    gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0);
}
