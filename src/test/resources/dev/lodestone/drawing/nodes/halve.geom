#define CORNERS 4
layout(triangle_strip, max_vertices = CORNERS) out;

out float brightness;

const int ORDER[CORNERS] = int[](1, 2, 0, 2);

vec4 placeOf(int vertex) {
    return vertex == 1 ? 0.5 * (gl_in[1].gl_Position + gl_in[2].gl_Position) : gl_in[ORDER[vertex]].gl_Position;
}

// Cuts each triangle in two, as one strip.
void main() {
    for (int vertex = 0; vertex < CORNERS; vertex++) {
        lodestone_passVaryings(ORDER[vertex]);
        brightness = 0.3 + 0.1 * float(vertex);
        gl_Position = placeOf(vertex);
        EmitVertex();
    }
}
