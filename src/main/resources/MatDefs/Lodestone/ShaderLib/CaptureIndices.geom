// Emits one point for each surviving triangle, holding its three indices.
layout(points, max_vertices = 1) out;

flat out ivec3 capturedIndices;

void main() {
    if (!lodestone_isDegenerate()) {
        capturedIndices = ivec3(gl_in[0].gl_Position.w, gl_in[1].gl_Position.w, gl_in[2].gl_Position.w);
        EmitVertex();
    }
}
