#define LODESTONE_TERRAIN_MORPH_NODE

void main() {
#ifdef LODESTONE_SPLITTING_SPACE
    lodestone_morphTerrain();
#endif
    morphedPosition = vec4(inPosition, 1.0);
}
