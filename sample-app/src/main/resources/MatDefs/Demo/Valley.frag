// Colours are linear, and lengths in metres.
uniform vec3 g_CameraPosition;
uniform vec2 g_Resolution;
uniform float g_Time;
uniform vec3 m_Sunlight;
uniform float m_Side;
uniform sampler2D m_Survey;
uniform sampler2D m_Cover;
uniform sampler2D m_Grain;
uniform sampler2D m_Reflection;

in vec3 modelPosition;
in vec3 worldPosition;
in vec3 worldNormal;
out vec4 outFragColor;

// Above this height, snow holds on no steeper ground.
#ifdef DISTANT
const float HIGHEST_DRIFTS = 380.0;
#else
const float HIGHEST_DRIFTS = 520.0;
#endif

const vec3 SUN = vec3(2.5, 1.85, 1.2);
const vec3 SKYLIGHT = vec3(0.24, 0.35, 0.56);
const vec3 BOUNCED = vec3(0.17, 0.15, 0.08);
const vec3 ZENITH = vec3(0.035, 0.14, 0.46);
const vec3 HORIZON = vec3(0.62, 0.72, 0.84);

// Air scatters blue most, which is what makes far ridges blue.
const vec3 SCATTERING = vec3(0.55, 0.8, 1.3) / 9000.0;

vec4 grain(vec2 place, float size) {
    return texture(m_Grain, place / size) - 0.5;
}

vec4 survey() {
#ifdef DISTANT
    return vec4(1.0, 0.5, 0.0, 0.0);
#else
    return texture(m_Survey, (worldPosition.xz / m_Side * 1024.0 + 512.5) / 1025.0);
#endif
}

vec3 air(vec3 direction) {
    float towardSun = max(0.0, -dot(direction, m_Sunlight));
    return mix(ZENITH, HORIZON, exp(-4.2 * max(0.0, direction.y))) + 0.2 * SUN * pow(towardSun, 6.0);
}

vec3 lit(vec3 color, vec3 normal, float sunlight, float openness) {
    vec3 ambient = mix(BOUNCED, SKYLIGHT, 0.5 + 0.5 * normal.y) * openness;
    color *= SUN * sunlight * max(0.0, -dot(normal, m_Sunlight)) + ambient;
    // Rolls off sunlit snow, which would clip.
    color /= 1.0 + 0.3 * color;
    vec3 ray = worldPosition - g_CameraPosition;
    vec3 haze = air(normalize(vec3(ray.x, 0.0, ray.z) + vec3(0.0, 0.08 * length(ray), 0.0)));
    return mix(haze, color, exp(-length(ray) * SCATTERING));
}

vec3 sky() {
    vec3 direction = normalize(worldPosition);
    vec2 overhead = direction.xz / (max(direction.y, 0.0) + 0.12) + vec2(0.004 * g_Time, 0.0);
    vec2 billow = grain(overhead * vec2(0.8, 1.0) + vec2(3.1, 0.4), 9.0).xy;
    float density = billow.x + 0.16 * grain(overhead + billow, 1.9).y;
    float cover = smoothstep(0.07, 0.34, density) * smoothstep(0.02, 0.16, direction.y);
    vec3 cloud = mix(vec3(1.05, 0.95, 0.86), vec3(0.6, 0.63, 0.72), smoothstep(0.18, 0.45, density));
    return mix(air(direction), cloud, 0.9 * cover) + SUN * smoothstep(0.9997, 0.9999, -dot(direction, m_Sunlight));
}

vec3 ground() {
#ifdef LODESTONE_HEIGHT_FIELD
    // From the full-detail heights, so that the shading does not change with the level of detail.
    vec3 normal = lodestone_ground(modelPosition).xyz;
#else
    vec3 normal = normalize(worldNormal);
#endif
    vec4 site = survey();
    vec4 broad = grain(worldPosition.xz, 610.0);
    vec4 middling = grain(worldPosition.xz + vec2(0.7, 0.9) * worldPosition.y, 73.0);
    vec4 fine = grain(worldPosition.xz, 5.3);
    float height = worldPosition.y + 110.0 * broad.x;
    float steepness = 1.0 - normal.y + 0.16 * middling.x;
    float ridge = site.g - 0.5;

    vec3 color = mix(vec3(0.085, 0.15, 0.022), vec3(0.27, 0.25, 0.055), smoothstep(-0.25, 0.3, broad.y + 0.8 * middling.y));
    color *= 1.0 + 0.9 * fine.y + 1.2 * grain(worldPosition.zx, 0.9).x;
#ifdef DISTANT
    // Too far for trees, so the woods are painted.
    float woods = smoothstep(0.42, 0.58, smoothstep(230.0, 120.0, height) * (0.62 + 1.3 * broad.y + 0.5 * middling.y));
    color = mix(color, vec3(0.014, 0.042, 0.016) * (1.0 + 2.5 * middling.x), woods);
#else
    // The floor of the woods, which is darker where their shadows are too far to be drawn.
    vec2 trees = texture(m_Cover, vec2(0.5) + vec2(1.0, -1.0) * worldPosition.xz / m_Side).rg;
    float woods = smoothstep(0.1, 0.9, trees.x + trees.y);
    float unshadowed = smoothstep(120.0, 260.0, distance(worldPosition, g_CameraPosition));
    color = mix(color, mix(vec3(0.085, 0.085, 0.03), vec3(0.022, 0.04, 0.014), unshadowed) * (1.0 + 1.5 * fine.y), woods);
#endif
    float rock = smoothstep(0.27, 0.36, steepness + 0.5 * ridge + 0.3 * smoothstep(120.0, 380.0, height));
    color = mix(color, mix(vec3(0.13, 0.115, 0.11), vec3(0.27, 0.22, 0.18), 0.5 + 1.4 * middling.y), rock);
    float snow = smoothstep(0.0, 0.06, (min(height, HIGHEST_DRIFTS) - 170.0) / 640.0 - 0.9 * steepness - 1.1 * ridge + 0.08);
    snow *= smoothstep(200.0, 270.0, height);
    color = mix(color, vec3(0.88, 0.9, 0.94), snow);
    float shore = smoothstep(0.9, 0.5, worldPosition.y + 1.2 * middling.y + 0.6 * fine.x);
    color = mix(color, vec3(0.33, 0.28, 0.2) * (1.0 + fine.x) * (0.5 + 0.5 * smoothstep(0.0, 0.3, worldPosition.y)), shore);
    color = mix(color, vec3(0.14, 0.085, 0.05) * (1.0 + 1.5 * fine.x), smoothstep(0.4, 0.6, site.b + 0.6 * fine.y));

    vec2 bumps = middling.zw * (0.25 + 1.5 * max(rock, woods)) * (1.0 - 0.8 * snow) + 0.45 * fine.zw;
    return lit(color, normalize(normal - vec3(bumps.x, 0.0, bumps.y)), site.r, clamp(1.0 + 2.2 * ridge, 0.4, 1.2));
}

vec3 stone() {
    vec3 normal = normalize(worldNormal);
    vec2 place = vec2(modelPosition.x + 0.8 * modelPosition.z, modelPosition.y + 0.3 * modelPosition.z);
    vec4 blotches = grain(place, 0.9);
    float streaks = grain(place * vec2(1.0, 0.12), 0.45).y;
    vec3 color = vec3(0.27, 0.215, 0.17) * (1.0 + 0.7 * blotches.x + 0.7 * streaks + 0.5 * grain(place, 0.11).x);
    float moss = smoothstep(0.12, 0.3, blotches.y + 0.2 * normal.y + 0.2 * smoothstep(0.25, 0.0, modelPosition.y));
    return lit(mix(color, vec3(0.17, 0.19, 0.07), 0.7 * moss), normal, 1.0, 1.1 + 0.3 * normal.y);
}

// The model's origin is on the threshold, and the tunnel runs toward +x.
vec3 cave() {
    vec3 normal = normalize(worldNormal);
    vec3 shares = normal * normal;
    vec4 rough = vec4(0.0);
    for (float size = 14.0; size > 1.0; size *= 0.3) {
        rough += shares.x * grain(modelPosition.zy, size) + shares.y * grain(modelPosition.xz, size)
            + shares.z * grain(modelPosition.xy, size);
    }
    float strata = grain(vec2(0.05 * modelPosition.z, modelPosition.y + 0.2 * modelPosition.z), 7.0).y;
    vec3 color = vec3(0.165, 0.138, 0.12) * max(0.3, 1.0 + 0.9 * rough.x + 1.6 * strata);
    // How far a point is behind the face of the cliff.
    float depth = modelPosition.x - 0.62 * modelPosition.y - 1.5;
    float moss = smoothstep(0.68, 0.88, normal.y + 0.5 * rough.y) * smoothstep(0.5, -2.0, depth + 3.0 * rough.x);
    color = mix(color, vec3(0.11, 0.16, 0.03) * (1.0 + rough.y), moss);
    normal = normalize(normal - 0.45 * vec3(rough.z, 0.5 * rough.y, rough.w));

    // The sun reaches what can see it through the opening, which is taken for a circle.
    vec3 atOpening = modelPosition - m_Sunlight * (modelPosition.x - 4.0) / m_Sunlight.x;
    float sunlight = max(smoothstep(3.6, 3.0, distance(atOpening.yz, vec2(3.2, 0.0))), smoothstep(2.0, 0.5, depth));
    vec3 daylit = lit(color, normal, sunlight, 1.1 * exp(-0.16 * max(depth, 0.0)) + 0.03);
    vec3 glow = vec3(0.0);
    for (int i = 0; i < 2; i++) {
        vec3 toLamp = mix(vec3(21.0, 1.6, 0.4), vec3(43.0, 2.5, -6.0), float(i)) - modelPosition;
        vec3 lamp = mix(vec3(20.0, 7.0, 1.6), vec3(8.0, 50.0, 75.0), float(i));
        glow += lamp * (0.15 + max(0.0, dot(normal, normalize(toLamp)))) / (2.0 + dot(toLamp, toLamp));
    }
    return daylit + color * glow * smoothstep(2.0, 9.0, depth);
}

#ifdef PLANT
uniform sampler2D m_DiffuseMap;
uniform float m_AlphaDiscardThreshold;
uniform float m_Translucency;
in vec2 texCoord;
in vec3 vertexColor;

vec3 plant() {
    vec4 color = vec4(vertexColor, 1.0);
#ifdef DIFFUSE_MAP
    color *= texture(m_DiffuseMap, texCoord);
#endif
#ifdef DISCARD_ALPHA
    if (color.a < m_AlphaDiscardThreshold) {
        discard;
    }
#endif
    // Leaning the normal toward the sun lets some of its light round to the far side.
    vec3 normal = normalize(normalize(worldNormal) - 2.0 * m_Translucency * m_Sunlight);
    return lit(color.rgb, normal, survey().r, 1.15);
}
#endif

vec3 water() {
    vec3 toEye = g_CameraPosition - worldPosition;
    vec2 ripples = grain(worldPosition.xz * vec2(0.5, 1.0) + 0.5 * g_Time, 31.0).zw
        + grain(worldPosition.xz * vec2(0.15, 1.0) - 0.8 * g_Time, 190.0).zw;
    vec2 screen = gl_FragCoord.xy / g_Resolution;
    float depth = survey().a;
    vec2 wobble = ripples * vec2(0.012, 0.05) * smoothstep(0.0, 0.3, depth);
    vec3 mirrored = texture(m_Reflection, vec2(screen.x, 1.0 - screen.y) + wobble).rgb;
    vec3 body = mix(vec3(0.13, 0.16, 0.1), vec3(0.006, 0.06, 0.075), smoothstep(0.0, 0.4, depth));
    return mix(body, mirrored, 0.1 + 0.8 * pow(1.0 - max(0.0, normalize(toEye).y), 4.0));
}

void main() {
#if defined(SKY)
    outFragColor = vec4(sky(), 1.0);
#elif defined(GROUND)
    outFragColor = vec4(ground(), 1.0);
#elif defined(CAVE)
    outFragColor = vec4(cave(), 1.0);
#elif defined(PLANT)
    outFragColor = vec4(plant(), 1.0);
#elif defined(STONE)
    outFragColor = vec4(stone(), 1.0);
#else
    outFragColor = vec4(water(), 1.0);
#endif
}
