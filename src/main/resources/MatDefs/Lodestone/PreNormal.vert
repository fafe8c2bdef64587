// For the engine's SSAO/normal.frag. The vertex shader that comes with that has no morph targets.
#import "Common/ShaderLib/GLSLCompat.glsllib"
#import "Common/ShaderLib/Instancing.glsllib"
#import "Common/ShaderLib/MorphAnim.glsllib"
#import "Common/ShaderLib/Skinning.glsllib"

attribute vec3 inPosition;
attribute vec3 inNormal;

varying vec3 normal;
varying vec2 texCoord;

void main() {
    vec4 position = vec4(inPosition, 1.0);
    vec3 facing = inNormal;
#ifdef NUM_MORPH_TARGETS
    // Only the overload with a tangent morphs the normal of every mesh.
    vec3 tangent = vec3(1.0, 0.0, 0.0);
    Morph_Compute(position, facing, tangent);
#endif
#ifdef NUM_BONES
    Skinning_Compute(position, facing);
#endif
    gl_Position = TransformWorldViewProjection(position);
    normal = normalize(TransformNormal(facing));
    texCoord = vec2(0.0);
}
