in vec4 probeCorner;
out vec4 outFragColor;

void main() {
    outFragColor = vec4(probeCorner.xyz, gl_FrontFacing ? 1.0 : -1.0);
}
