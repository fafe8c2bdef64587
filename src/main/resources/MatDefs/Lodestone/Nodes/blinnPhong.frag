uniform vec4 g_LightData[NB_LIGHTS];
uniform vec4 g_AmbientLightColor;

// The direction toward a light, and the share of it that arrives. The engine packs a spot light's two cosines in one float.
vec4 lodestone_incomingLight(int first, vec3 at) {
    float kind = g_LightData[first].w;
    vec4 source = g_LightData[first + 1];
    vec3 toLight = kind < 0.5 ? -source.xyz : source.xyz - at;
    float range = max(length(toLight), 1e-20);
    float share = kind < 0.5 ? 1.0 : clamp(1.0 - source.w * range, 0.0, 1.0);
    if (kind > 1.5) {
        vec4 spot = g_LightData[first + 2];
        float outer = fract(spot.w);
        float inner = floor(spot.w) / 1000.0;
        share *= clamp((dot(-toLight / range, normalize(spot.xyz)) - outer) / max(inner - outer, 1e-4), 0.0, 1.0);
    }
    return vec4(toLight / range, share);
}

void main() {
    outColor = vec4(color.rgb * g_AmbientLightColor.rgb, color.a);
    for (int light = 0; light < NB_LIGHTS; light += 3) {
        vec3 facing = normalize(viewNormal);
        vec4 incoming = lodestone_incomingLight(light, viewPosition);
        float lambert = max(dot(facing, incoming.xyz), 0.0);
        float highlight = pow(max(dot(facing, normalize(incoming.xyz - normalize(viewPosition))), 1e-6), shininess);
        outColor.rgb += g_LightData[light].rgb * incoming.w * lambert * (color.rgb + specular.rgb * highlight);
    }
}
