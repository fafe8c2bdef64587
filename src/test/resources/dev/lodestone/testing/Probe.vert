#import "Common/ShaderLib/GLSLCompat.glsllib"
#import "Common/ShaderLib/Skinning.glsllib"
#import "Common/ShaderLib/Instancing.glsllib"
#import "Common/ShaderLib/MorphAnim.glsllib"

in vec3 inPosition;

// World position and vertex number. TriangleCapture finds this output by its name.
out vec4 probeCorner;

void main() {
    vec4 position = vec4(inPosition, 1.0);
    #ifdef NUM_MORPH_TARGETS
        Morph_Compute(position);
    #endif
    #ifdef NUM_BONES
        Skinning_Compute(position);
    #endif
    probeCorner = vec4(TransformWorld(position).xyz, float(gl_VertexID));
    gl_Position = TransformWorldViewProjection(position);
}
