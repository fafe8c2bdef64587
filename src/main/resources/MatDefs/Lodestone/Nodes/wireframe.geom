layout(triangle_strip, max_vertices = 3) out;

out vec3 lodestoneBarycentric;

void main() {
    if (!lodestone_isDegenerate()) {
        lodestoneBarycentric = vec3(1.0, 0.0, 0.0);
        lodestone_emitCorner(0);
        lodestoneBarycentric = vec3(0.0, 1.0, 0.0);
        lodestone_emitCorner(1);
        lodestoneBarycentric = vec3(0.0, 0.0, 1.0);
        lodestone_emitCorner(2);
    }
}
