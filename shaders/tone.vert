// The whole view.

void main() {
    gl_Position = vec4(2.0 * cornerOfQuad() - 1.0, 0.0, 1.0);
}
