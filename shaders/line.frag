uniform vec2 viewSize;

flat in vec2 start;
flat in vec2 forward;
flat in vec3 shape;
flat in vec4 paint;

out vec4 result;

// How much of the pixel around `centre` lies between `low` and `high`.
float overlap(float centre, float low, float high) {
    return max(0.0, min(centre + 0.5, high) - max(centre - 0.5, low));
}

void main() {
    vec2 offset = vec2(gl_FragCoord.x, viewSize.y - gl_FragCoord.y) - start;
    float along = dot(offset, forward);
    float across = dot(offset, vec2(-forward.y, forward.x)) - shape.y * along;
    float cover = shape.z < rules_thinLine ? shape.z * overlap(across, -0.5, 0.5)
                                      : overlap(across, -0.5 * shape.z, 0.5 * shape.z);
    result = cover * overlap(along, 0.0, shape.x) * paint;
}
