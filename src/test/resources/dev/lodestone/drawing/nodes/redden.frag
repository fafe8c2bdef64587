void main() {
    painted = vec4(red, 0.5, 0.0, 1.0);
}
