#define LODESTONE_DISPLACEMENT_PATCH_NODE

void main() {
#ifdef LODESTONE_PATCHES
    lodestone_displacePatch();
#endif
    displacedPosition = vec4(inPosition, 1.0);
}
