uniform mat4 g_WorldViewProjectionMatrix;
uniform mat4 g_WorldMatrix;
uniform mat3 g_WorldMatrixInverseTranspose;
uniform mat4 g_ViewProjectionMatrix;

in vec3 inPosition;
in vec3 inNormal;

out vec3 modelPosition;
out vec3 worldPosition;
out vec3 worldNormal;

#ifdef PLANT
in vec2 inTexCoord;
in vec4 inColor;
out vec2 texCoord;
out vec3 vertexColor;
#endif

void main() {
#ifdef PLANT
    texCoord = inTexCoord;
    vertexColor = inColor.rgb;
#endif
    modelPosition = inPosition;
    worldNormal = g_WorldMatrixInverseTranspose * inNormal;
#ifdef SKY
    // Mirrored, so that the box shows its inside.
    worldPosition = -inPosition;
    gl_Position = g_ViewProjectionMatrix * vec4(worldPosition, 0.0);
    gl_Position.z = 0.0;
#else
    worldPosition = (g_WorldMatrix * vec4(inPosition, 1.0)).xyz;
    gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0);
#endif
}
