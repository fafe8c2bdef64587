// The normal leaves in a form that no splice could recognise.
uniform mat4 g_WorldViewProjectionMatrix;
uniform mat3 g_NormalMatrix;
attribute vec3 inPosition;
attribute vec3 inNormal;
varying vec3 shifted;

void main() {
    shifted = normalize(g_NormalMatrix * inNormal) * 0.5 + 0.5;
    gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0);
}
