void main() {
    painted = vec4(count * 16.0 / 255.0, 0.0, 1.0, 1.0);
}
