#define LODESTONE_WIREFRAME_NODE

void main() {
#ifdef LODESTONE_STAGE_Wireframe
    outColor = lodestone_wired(color, wireColor, wireWidth);
#else
    outColor = color;
#endif
}
