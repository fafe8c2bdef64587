flat in int stripe;
in float blues[2];

void main() {
    painted = vec4(red, float(stripe & 1), blues[0] + blues[1], 1.0);
}
