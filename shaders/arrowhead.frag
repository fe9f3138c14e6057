uniform vec2 viewSize;

flat in vec2 a;
flat in vec2 b;
flat in vec2 c;
flat in vec4 paint;

out vec4 result;

// How much of a pixel lies beyond the side from `from` to `to`, as seen from `other`.
float beyond(vec2 pixel, vec2 from, vec2 to, vec2 other) {
    vec2 normal = normalize(vec2(from.y - to.y, to.x - from.x) + 1e-6);
    return clamp(0.5 - dot(pixel - from, normal) * sign(dot(other - from, normal)), 0.0, 1.0);
}

void main() {
    vec2 pixel = vec2(gl_FragCoord.x, viewSize.y - gl_FragCoord.y);
    float outside = beyond(pixel, a, b, c) + beyond(pixel, b, c, a) + beyond(pixel, c, a, b);
    result = max(0.0, 1.0 - outside) * paint;
}
