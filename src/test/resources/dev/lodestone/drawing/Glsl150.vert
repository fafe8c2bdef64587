/* Decoys for a splice that reads comments: in vec3 inPosition; void main() { } */
uniform mat4 g_WorldViewProjectionMatrix;
in vec4 inPosition; // wider than its buffer, so w must arrive as 1
in vec3 inNormal;
in vec3 inColor; // narrower than its buffer
out vec3 colour;

void main() {
    gl_Position = g_WorldViewProjectionMatrix * inPosition;
    colour = inColor * (0.6 + 0.4 * inNormal.z);
}
