uniform bool areBalls;  // they grow with the zoom, while a vertex's disc follows its depth
uniform vec3 background;

layout(location = 1) in vec4 circle;  // the centre, the radius, and DiscInstance::form
layout(location = 2) in vec4 ownFill;
layout(location = 3) in vec4 ownRim;

flat out vec4 disc;  // the same in pixels
flat out vec4 fill;
flat out vec4 rim;
flat out float halfRim;

float sizeAt(vec3 place) {
    return mix(rules_frontSize, rules_backSize, clamp(place.z, 0.0, 1.0));
}

void main() {
    Chord chord = chordOfMark();
    float growth = areBalls ? carry.z : sizeAt(chord.shownTail) / sizeAt(chord.drawnTail);
    disc = vec4(followed(chord, circle.xy), scale * growth * circle.z, circle.w);
    float clearness = clearnessChange(chord);
    fill = vec4(clamp(mix(background, ownFill.rgb, clearness), 0.0, 1.0), ownFill.a);
    rim = vec4(clamp(mix(background, ownRim.rgb, clearness), 0.0, 1.0), ownRim.a);
    halfRim = ownRim.a > 0.0 ? 0.5 * rules_rimWidth * scale : 0.0;

    float reach = max(disc.z + halfRim + 0.6, 1.1);
    vec2 corner = clamp(disc.xy + reach * (2.0 * cornerOfQuad() - 1.0), vec2(0.0), viewSize);
    // Of the circles, only spheres hide what is behind them.
    float depth = chord.shownTail.z;
    gl_Position = onScreen(corner, circle.w != 0.0 ? 0.9 * depth / (1.0 + abs(depth)) : 0.99);
}
