// As in core/picture/disc_painter.cpp.

uniform vec2 viewSize;

flat in vec4 disc;
flat in vec4 fill;
flat in vec4 rim;
flat in float halfRim;

out vec4 result;

void cover(vec3 colour, float opacity) {
    result = mix(result, vec4(colour, 1.0), opacity);
}

// As distanceOutside() in core/picture/shapes.cpp. A star is its points, turn and inner radius.
float outsideStar(vec3 star, vec2 offset, float radius) {
    float gap = radians(180.0) / star.x;
    float angle = abs(mod(atan(offset.x, 1e-6 - offset.y) - star.y + gap, 2.0 * gap) - gap);
    vec2 fromTip = length(offset) * vec2(cos(angle), sin(angle)) - vec2(radius, 0.0);
    vec2 side = normalize(star.z * vec2(cos(gap), sin(gap)) - vec2(1.0, 0.0));
    return fromTip.x * side.y - fromTip.y * side.x;
}

void main() {
    vec2 offset = vec2(gl_FragCoord.x, viewSize.y - gl_FragCoord.y) - disc.xy;
    float radius = disc.z;
    result = vec4(0.0);
    if (radius < rules_leastRoundRadius && halfRim == 0.0) {
        vec2 shares = max(1.0 - abs(offset), 0.0);
        cover(fill.rgb, fill.a * min(1.0, radians(180.0) * radius * radius * shares.x * shares.y));
        return;
    }
    float outside = disc.w > 0.0 ? outsideStar(stars[int(disc.w)], offset, radius)
                                 : length(offset) - radius;
    if (outside > halfRim + 0.5) discard;
    float coverage = clamp(0.5 - outside, 0.0, 1.0);
    cover(fill.rgb, fill.a * coverage);
    if (disc.w < 0.0) {
        float fromLight = length(offset / radius + rules_sphereLightOffset);
        float lit = max(-1.0, 1.0 - 2.0 * fromLight / rules_sphereLightReach);
        cover(vec3(0.5 + 0.5 * lit), fill.a * rules_sphereLightOpacity * abs(lit) * coverage);
    }
    cover(rim.rgb, rim.a * clamp(halfRim + 0.5 - abs(outside), 0.0, min(1.0, 2.0 * halfRim)));
}
