#if __VERSION__ >= 130
#define attribute in
#endif

#ifdef INSTANCING
// The instance's world matrix, with the quaternion that turns its normals in place of the last row.
attribute mat4 inInstanceData;

vec3 lodestone_turnedByInstance(vec3 direction) {
    vec3 axis = vec3(inInstanceData[0].w, inInstanceData[1].w, inInstanceData[2].w);
    return direction + 2.0 * cross(cross(direction, axis) + inInstanceData[3].w * direction, axis);
}
#endif

void main() {
#ifdef INSTANCING
    placedPosition = vec4((inInstanceData * modelPosition).xyz, modelPosition.w);
    placedNormal = lodestone_turnedByInstance(modelNormal);
    toClip = viewProjectionMatrix;
    toView = viewMatrix;
    normalToView = mat3(viewMatrix[0].xyz, viewMatrix[1].xyz, viewMatrix[2].xyz);
#else
    placedPosition = modelPosition;
    placedNormal = modelNormal;
    toClip = worldViewProjectionMatrix;
    toView = worldViewMatrix;
    normalToView = normalMatrix;
#endif
}
