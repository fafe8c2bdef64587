layout(triangle_strip, max_vertices = 3) out;

void main() {
    if (!lodestone_isDegenerate()) {
        lodestone_emitCorner(0);
        lodestone_emitCorner(1);
        lodestone_emitCorner(2);
    }
}
