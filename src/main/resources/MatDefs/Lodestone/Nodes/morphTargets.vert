// The engine's MorphAnim.glsllib is not imported, as its node generator would leak that into other materials.
#if __VERSION__ >= 130
#define attribute in
#endif

#ifdef NUM_MORPH_TARGETS
#define LODESTONE_MORPH_BUFFERS (NUM_MORPH_TARGETS * NUM_TARGETS_BUFFERS)

uniform float m_MorphWeights[NUM_MORPH_TARGETS];
#if LODESTONE_MORPH_BUFFERS > 0
attribute vec3 inMorphTarget0;
#endif
#if LODESTONE_MORPH_BUFFERS > 1
attribute vec3 inMorphTarget1;
#endif
#if LODESTONE_MORPH_BUFFERS > 2
attribute vec3 inMorphTarget2;
#endif
#if LODESTONE_MORPH_BUFFERS > 3
attribute vec3 inMorphTarget3;
#endif
#if LODESTONE_MORPH_BUFFERS > 4
attribute vec3 inMorphTarget4;
#endif
#if LODESTONE_MORPH_BUFFERS > 5
attribute vec3 inMorphTarget5;
#endif
#if LODESTONE_MORPH_BUFFERS > 6
attribute vec3 inMorphTarget6;
#endif
#if LODESTONE_MORPH_BUFFERS > 7
attribute vec3 inMorphTarget7;
#endif
#if LODESTONE_MORPH_BUFFERS > 8
attribute vec3 inMorphTarget8;
#endif
#if LODESTONE_MORPH_BUFFERS > 9
attribute vec3 inMorphTarget9;
#endif
#if LODESTONE_MORPH_BUFFERS > 10
attribute vec3 inMorphTarget10;
#endif
#if LODESTONE_MORPH_BUFFERS > 11
attribute vec3 inMorphTarget11;
#endif
#if LODESTONE_MORPH_BUFFERS > 12
attribute vec3 inMorphTarget12;
#endif
#if LODESTONE_MORPH_BUFFERS > 13
attribute vec3 inMorphTarget13;
#endif

// Each target has its buffers in a row: positions, then normals and tangents if there are any.
void lodestone_addMorphBuffer(int index, vec3 delta, inout vec3 moved, inout vec4 turned) {
    int target = index / NUM_TARGETS_BUFFERS;
    int kind = index - target * NUM_TARGETS_BUFFERS;
    if (kind == 0) {
        moved += m_MorphWeights[target] * delta;
    } else if (kind == 1) {
        turned += m_MorphWeights[target] * vec4(delta, 1.0);
    }
}

void lodestone_addMorphTargets(inout vec4 position, inout vec3 normal) {
    vec3 moved = vec3(0.0);
    vec4 turned = vec4(0.0);
#if LODESTONE_MORPH_BUFFERS > 0
    lodestone_addMorphBuffer(0, inMorphTarget0, moved, turned);
#endif
#if LODESTONE_MORPH_BUFFERS > 1
    lodestone_addMorphBuffer(1, inMorphTarget1, moved, turned);
#endif
#if LODESTONE_MORPH_BUFFERS > 2
    lodestone_addMorphBuffer(2, inMorphTarget2, moved, turned);
#endif
#if LODESTONE_MORPH_BUFFERS > 3
    lodestone_addMorphBuffer(3, inMorphTarget3, moved, turned);
#endif
#if LODESTONE_MORPH_BUFFERS > 4
    lodestone_addMorphBuffer(4, inMorphTarget4, moved, turned);
#endif
#if LODESTONE_MORPH_BUFFERS > 5
    lodestone_addMorphBuffer(5, inMorphTarget5, moved, turned);
#endif
#if LODESTONE_MORPH_BUFFERS > 6
    lodestone_addMorphBuffer(6, inMorphTarget6, moved, turned);
#endif
#if LODESTONE_MORPH_BUFFERS > 7
    lodestone_addMorphBuffer(7, inMorphTarget7, moved, turned);
#endif
#if LODESTONE_MORPH_BUFFERS > 8
    lodestone_addMorphBuffer(8, inMorphTarget8, moved, turned);
#endif
#if LODESTONE_MORPH_BUFFERS > 9
    lodestone_addMorphBuffer(9, inMorphTarget9, moved, turned);
#endif
#if LODESTONE_MORPH_BUFFERS > 10
    lodestone_addMorphBuffer(10, inMorphTarget10, moved, turned);
#endif
#if LODESTONE_MORPH_BUFFERS > 11
    lodestone_addMorphBuffer(11, inMorphTarget11, moved, turned);
#endif
#if LODESTONE_MORPH_BUFFERS > 12
    lodestone_addMorphBuffer(12, inMorphTarget12, moved, turned);
#endif
#if LODESTONE_MORPH_BUFFERS > 13
    lodestone_addMorphBuffer(13, inMorphTarget13, moved, turned);
#endif
    position.xyz += moved;
    // As in the engine's materials, weights that add up to more than 1 are scaled back for the normal.
    normal += turned.xyz / max(turned.w, 1.0);
}
#endif

void main() {
    shapedPosition = basePosition;
    shapedNormal = baseNormal;
#ifdef NUM_MORPH_TARGETS
    lodestone_addMorphTargets(shapedPosition, shapedNormal);
#endif
}
