uniform mat3 g_NormalMatrix;
varying vec3 shifted;

void main() {
    vec3 normal = normalize(shifted * 2.0 - 1.0);
#if defined(ASKS) && defined(LODESTONE_PIXEL_NORMAL)
    normal = lodestone_pixelNormal(normal, g_NormalMatrix);
#endif
    gl_FragColor = vec4(vec3(max(dot(normal, vec3(0.7, 0.5, 0.5)), 0.0)), 1.0);
}
