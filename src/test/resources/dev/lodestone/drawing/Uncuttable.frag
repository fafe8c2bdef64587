// It takes a name that holes need for themselves.
const float lodestoneFromViewer = 0.5;
out vec4 color;

void main() {
    color = vec4(lodestoneFromViewer);
}
