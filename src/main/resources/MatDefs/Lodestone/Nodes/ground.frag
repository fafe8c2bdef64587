void main() {
#ifdef LODESTONE_HEIGHT_FIELD
    vec4 lodestoneGround = lodestone_ground(localPosition);
    viewNormal = normalize(normalMatrix * lodestoneGround.xyz);
    altitude = lodestone_altitude(lodestoneGround.w);
#elif defined(LODESTONE_HEIGHT_RANGE)
    viewNormal = normalize(normalMatrix * localNormal);
    altitude = lodestone_altitude(localPosition.y);
#else
    viewNormal = normalize(normalMatrix * localNormal);
    altitude = clamp(localPosition.y * 0.5 + 0.5, 0.0, 1.0);
#endif
    steepness = length(cross(viewNormal, normalize(normalMatrix[1])));
}
