in vec3 inPosition;
out vec2 texCoord;

void main() {
    texCoord = inPosition.xy;
    gl_Position = vec4(2.0 * inPosition.xy - 1.0, 0.0, 1.0);
}
