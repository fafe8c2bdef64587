#define LODESTONE_DEBUG_COLORS_NODE

void main() {
#ifdef LODESTONE_DEBUG_COLORS
    outColor = lodestone_tinted(color);
#else
    outColor = color;
#endif
}
