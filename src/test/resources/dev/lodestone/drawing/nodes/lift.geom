layout(triangle_strip, max_vertices = 3) out;

// Halve has a function of this name too.
vec4 placeOf(int corner) {
    return gl_in[corner].gl_Position + projection * vec4(0.0, height[corner], 0.0, 0.0);
}

void main() {
    for (int corner = 0; corner < gl_in.length(); corner++) {
        lodestone_passVaryings(corner);
        gl_Position = placeOf(corner);
        EmitVertex();
    }
}
