void main() {
#ifdef LODESTONE_EVOLUTION
    {
        LodestoneStep now = lodestone_evolveThisVertex(gain);
        evolvedVertex = now.vertex;
        nextVertex = now.target;
        morphFactor = now.morph;
    }
#else
    evolvedVertex = 0;
    nextVertex = 0;
    morphFactor = 0.0;
#endif
}
