layout(location = 1) in vec4 firstCorners;
layout(location = 2) in vec2 lastCorner;
layout(location = 3) in vec4 colour;

flat out vec2 a;
flat out vec2 b;
flat out vec2 c;
flat out vec4 paint;

void main() {
    Chord chord = chordOfMark();
    a = followed(chord, firstCorners.xy);
    b = followed(chord, firstCorners.zw);
    c = followed(chord, lastCorner);
    paint = colour.a * vec4(colour.rgb, 1.0);
    gl_Position =
        onScreen(mix(min(a, min(b, c)) - 0.5, max(a, max(b, c)) + 0.5, cornerOfQuad()), 0.0);
}
