#ifdef GL_ES
precision highp float;
precision highp int;
#endif

#import "MatDefs/Lodestone/ShaderLib/DebugRamps.glsllib"

uniform int m_View;

in vec2 place;

out vec4 color;

vec3 ramp(float along) {
    if (m_View == 1) {
        return lodestone_levelColor(floor(along * 6.0));
    } else if (m_View == 2) {
        return lodestone_morphColor(along);
    } else if (m_View == 4) {
        return lodestone_errorColor(along);
    } else if (m_View == 5) {
        return lodestone_pieceColor(int(along * 16.0));
    }
    return lodestone_ageColor(along * along * 8.0);
}

void main() {
    color = vec4(ramp(min(place.x, 0.999)), 1.0);
}
