// No engine library, two attributes in one declaration, and one read outside main().
uniform mat4 g_WorldViewProjectionMatrix;
attribute vec3 inPosition, inNormal;
attribute vec2 inTexCoord;
varying vec3 colour;

vec3 tint() {
    return vec3(0.5 + 0.5 * inNormal.xy, inTexCoord.x);
}

void main(void)
{
    colour = tint();
    gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0);
}
