// Each matrix that depends on the world matrix has a part in the colour.
uniform mat4 g_WorldMatrix, g_WorldViewMatrix, g_WorldViewProjectionMatrix;
uniform highp mat3 g_WorldNormalMatrix;
uniform mat3 g_WorldMatrixInverseTranspose;
uniform mat3 g_NormalMatrixInverse;
uniform mat4 g_WorldViewMatrixInverse;
uniform mat4 g_WorldViewProjectionMatrixInverse;

in vec3 inPosition;
in vec3 inNormal;

out vec3 normal;
out vec3 mixed;

void main() {
    vec4 position = vec4(inPosition, 1.0);
    gl_Position = g_WorldViewProjectionMatrix * position;
    vec4 back = g_WorldViewProjectionMatrixInverse * gl_Position;
    normal = inNormal;
    mixed = 0.1 * (g_WorldMatrix * position).xyz
        + (g_WorldViewMatrixInverse * g_WorldViewMatrix * position).yzx
        + back.zxy / back.w
        + g_WorldNormalMatrix * inNormal
        + g_WorldMatrixInverseTranspose * inNormal.yzx
        + g_NormalMatrixInverse * inNormal;
}
