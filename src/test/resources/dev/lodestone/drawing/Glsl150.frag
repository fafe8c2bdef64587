in vec3 colour;
out vec4 outFragColor;

void main() {
    outFragColor = vec4(colour, 1.0);
}
