// The second pass of stream output: where each corner has evolved to, as an index into the captured vertices.
in vec3 inPosition;

#define LODESTONE_GEOMORPH_NODE

void main() {
    LodestoneStep now = lodestone_evolveThisVertex(lodestone_silhouetteGain());
    // The position comes along because merged corners share it even across a seam, where their indices differ.
    gl_Position = vec4(lodestone_baked(now.vertex, 2).xyz, float(now.vertex) - g_LodestoneMorph.z);
}
