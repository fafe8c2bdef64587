layout(line_strip, max_vertices = 2) out;

void main() {
    lodestone_emitCorner(0);
    lodestone_passVaryings(0);
    gl_Position = gl_in[0].gl_Position + projection * vec4(0.3 * direction[0], 0.0);
    EmitVertex();
}
