in vec3 inPosition;
out vec3 colour;

void main() {
    colour = vec3(1.0);
    gl_Position = vec4(inPosition * 0.02, 1.0);
}
