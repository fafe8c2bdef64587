void main() {
#ifdef LODESTONE_PIXEL_NORMAL
    outNormal = lodestone_pixelNormal(normal, normalMatrix);
#else
    outNormal = normalize(normal);
#endif
}
