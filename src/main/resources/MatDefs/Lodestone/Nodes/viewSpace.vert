void main() {
    viewPosition = (worldViewMatrix * modelPosition).xyz;
    viewNormal = normalMatrix * modelNormal;
}
