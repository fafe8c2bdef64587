void main() {
    localPosition = modelPosition.xyz;
    localNormal = modelNormal;
}
