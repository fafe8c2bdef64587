flat out int stripe;
out float blues[2];

void main() {
    projected = worldViewProjection * vec4(modelPosition, 1.0);
    red = 0.5 + 0.4 * modelPosition.x;
    stripe = int(3.0 * modelPosition.y + 8.0);
    blues[0] = 0.5 * modelPosition.z;
    blues[1] = 0.4 - 0.2 * modelPosition.x;
}
