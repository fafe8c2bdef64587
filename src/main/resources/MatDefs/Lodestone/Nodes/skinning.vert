#ifdef NUMBEROFBONES
uniform mat4 m_BoneMatrices[NUMBEROFBONES];
#endif

void main() {
    posedPosition = restPosition;
    posedNormal = restNormal;
#ifdef NUMBEROFBONES
    if (boneWeight != vec4(0.0)) {
        posedPosition = vec4(0.0);
        posedNormal = vec3(0.0);
        for (int influence = 0; influence < 4; influence++) {
            mat4 pose = m_BoneMatrices[int(boneIndex[influence])] * boneWeight[influence];
            posedPosition += pose * restPosition;
            posedNormal += (pose * vec4(restNormal, 0.0)).xyz;
        }
    }
#endif
}
