// Takes a mark from the view that it was drawn for to the one on the screen, as
// core/picture/following.cpp does. All pixels here are logical.

uniform bool isAttached;
uniform samplerBuffer drawnPositions;
uniform samplerBuffer shownPositions;
uniform mat4 drawnCamera;  // to x, y and the share of the depth cue's range
uniform mat4 shownCamera;
uniform vec3 carry;        // the offset and the scale, for marks that follow no node
uniform float scale;       // pixels to a logical pixel
uniform vec2 viewSize;     // in pixels

layout(location = 0) in uvec2 ends;

vec3 drawnPlace(uint node) {
    return (drawnCamera * vec4(texelFetch(drawnPositions, int(node)).xyz, 1.0)).xyz;
}

vec3 shownPlace(uint node) {
    return (shownCamera * vec4(texelFetch(shownPositions, int(node)).xyz, 1.0)).xyz;
}

struct Chord {
    vec3 drawnTail;
    vec3 drawnHead;
    vec3 shownTail;
    vec3 shownHead;
};

Chord chordOfMark() {
    if (!isAttached) return Chord(vec3(0.0), vec3(0.0), vec3(0.0), vec3(0.0));
    return Chord(drawnPlace(ends.x), drawnPlace(ends.y), shownPlace(ends.x), shownPlace(ends.y));
}

// In pixels.
vec2 followed(Chord chord, vec2 point) {
    if (!isAttached) return scale * (carry.xy + carry.z * point);
    vec2 before = (chord.drawnHead - chord.drawnTail).xy;
    vec2 after = (chord.shownHead - chord.shownTail).xy;
    vec2 offset = point - chord.drawnTail.xy;
    float along = clamp(dot(offset, before) / (dot(before, before) + 1e-12), 0.0, 1.0);
    // As a sum of changes, so that a mark whose nodes stay is exact however far away they are.
    point += mix(chord.shownTail - chord.drawnTail, chord.shownHead - chord.drawnHead, along).xy;
    float lengths = length(before) * length(after);
    if (lengths > 1.0 && before != after) {
        vec2 aside = offset - along * before;
        vec2 turn = vec2(dot(before, after), before.x * after.y - before.y * after.x) / lengths;
        point += (turn.x - 1.0) * aside + turn.y * vec2(-aside.y, aside.x);
    }
    return scale * point;
}

float clearnessAt(vec3 place) {
    return mix(1.0, rules_leastClearness, clamp(place.z, 0.0, 1.0));
}

// The factor that brings the depth cue of a mark up to date.
float clearnessChange(Chord chord) {
    return (clearnessAt(chord.shownTail) + clearnessAt(chord.shownHead)) /
           (clearnessAt(chord.drawnTail) + clearnessAt(chord.drawnHead));
}

// From 0 to 1 along each side of an instance's quad.
vec2 cornerOfQuad() {
    return vec2(gl_VertexID & 1, gl_VertexID >> 1);
}

vec4 onScreen(vec2 pixel, float depth) {
    return vec4((2.0 * pixel / viewSize - 1.0) * vec2(1.0, -1.0), depth, 1.0);
}
