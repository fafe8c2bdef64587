void main() {
    // Steep ground is darker with woods low down, and sheds its snow high up, which breaks up the contour lines.
    outColor = mix(lowColor * vec4(vec3(1.0 - steepness), 1.0), highColor, smoothstep(0.15, 0.55, altitude));
    outColor = mix(outColor, rockColor, smoothstep(-0.1, 0.1, steepness + 0.4 * (altitude - 0.4) - rockSteepness));
    outColor = mix(outColor, snowColor, smoothstep(-0.025, 0.025, altitude - snowLine + 0.1 - 0.45 * pow(steepness, 3.0)));
}
