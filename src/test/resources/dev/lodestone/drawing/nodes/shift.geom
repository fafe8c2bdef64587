layout(triangle_strip, max_vertices = 6) out;

// Draws each triangle where it is, and once more moved across the view.
void main() {
    if (lodestone_isDegenerate()) {
        return;
    }
    for (int corner = 0; corner < 3; corner++) {
        lodestone_emitCorner(corner);
    }
    EndPrimitive();
    for (int corner = 0; corner < 3; corner++) {
        lodestone_passVaryings(corner);
        gl_Position = gl_in[corner].gl_Position + projection * vec4(offset * gain * damping, 0.0, 0.0);
        EmitVertex();
    }
}
