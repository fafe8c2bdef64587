#ifdef SAMPLES
    uniform sampler2DMS m_Texture;
    uniform sampler2DMS m_DepthTexture;
#else
    #define SAMPLES 1
    uniform sampler2D m_Texture;
    uniform sampler2D m_DepthTexture;
#endif
uniform vec3 m_Sunlight;
uniform float m_Visibility;
uniform vec4 m_Frustum;
uniform vec3 m_Ahead;
uniform vec3 m_Up;

in vec2 texCoord;
out vec4 outFragColor;

const vec3 ZENITH = vec3(0.07, 0.2, 0.6);
const vec3 HORIZON = vec3(0.6, 0.72, 0.87);
const vec3 SUN = vec3(1.0, 0.85, 0.6);

// Air scatters blue most, which is what makes far ridges blue.
const vec3 SCATTERING = vec3(0.6, 0.85, 1.35);

vec3 sky(vec3 direction) {
    float towardSun = max(0.0, -dot(direction, m_Sunlight));
    float glow = 0.2 * pow(towardSun, 8.0) + smoothstep(0.9996, 0.9999, towardSun);
    return mix(ZENITH, HORIZON, exp(-5.0 * max(0.0, direction.y))) + glow * SUN;
}

float distanceAhead(float depth) {
    return m_Frustum.z * m_Frustum.w / mix(m_Frustum.w, m_Frustum.z, depth);
}

void main() {
    vec2 across = (2.0 * texCoord - 1.0) * m_Frustum.xy;
    vec3 ray = m_Ahead + across.x * cross(m_Ahead, m_Up) + across.y * m_Up;
    vec3 air = sky(normalize(ray));
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 sum = vec3(0.0);
    // Sample by sample, or ridges would get a fringe of the wrong haze.
    for (int i = 0; i < SAMPLES; i++) {
        float depth = texelFetch(m_DepthTexture, pixel, i).r;
        float path = distanceAhead(depth) * length(ray) / m_Visibility;
        vec3 clarity = depth < 1.0 ? exp(-path * sqrt(path) * SCATTERING) : vec3(0.0);
        sum += mix(air, texelFetch(m_Texture, pixel, i).rgb, clarity);
    }
    outFragColor = vec4(sum / float(SAMPLES), 1.0);
}
