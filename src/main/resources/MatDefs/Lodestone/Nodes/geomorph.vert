#define LODESTONE_GEOMORPH_NODE

void main() {
#ifdef LODESTONE_EVOLUTION
    lodestone_geomorph(evolvedVertex, nextVertex, morphFactor, gain);
#endif
    morphedPosition = vec4(inPosition, 1.0);
}
