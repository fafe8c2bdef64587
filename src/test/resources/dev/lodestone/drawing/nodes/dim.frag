#ifdef LODESTONE_STAGE_Halve
in float brightness;
#else
const float brightness = 1.0;
#endif

void main() {
    dimmed = vec4(color.rgb * brightness, 1.0);
}
