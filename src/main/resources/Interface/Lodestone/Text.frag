#ifdef GL_ES
precision highp float;
#endif

uniform sampler2D m_ColorMap;

in vec2 place;
in vec4 ink;

out vec4 color;

const int TAPS = 3;

void main() {
    vec2 pixel = fwidth(place);
    float coverage = 0.0;
    for (int i = 0; i < TAPS * TAPS; i++) {
        vec2 within = (vec2(i % TAPS, i / TAPS) + 0.5) / float(TAPS) - 0.5;
        coverage += textureLod(m_ColorMap, place + within * pixel * 0.85, 0.0).a;
    }
    color = vec4(ink.rgb, ink.a * coverage / float(TAPS * TAPS));
}
