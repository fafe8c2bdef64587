// It takes a name that the debug views need for themselves.
const float lodestoneDebugColor = 0.5;
out vec4 color;

void main() {
    color = vec4(lodestoneDebugColor);
}
