// A line as a parallelogram. Ink steps along the longer axis of the screen, as InkBuffer does.

uniform bool isInk;

layout(location = 1) in vec4 points;
layout(location = 2) in float width;
layout(location = 3) in vec4 colour;

flat out vec2 start;
flat out vec2 forward;
flat out vec3 shape;  // the length, the slope and the thickness
flat out vec4 paint;

void main() {
    Chord chord = chordOfMark();
    start = followed(chord, points.xy);
    vec2 run = followed(chord, points.zw) - start;
    forward = !isInk                    ? normalize(run + vec2(1e-6, 0.0))
              : abs(run.y) > abs(run.x) ? vec2(0.0, sign(run.y))
                                        : vec2(run.x < 0.0 ? -1.0 : 1.0, 0.0);
    vec2 sideways = vec2(-forward.y, forward.x);
    float span = dot(run, forward);
    float slope = dot(run, sideways) / max(span, 1e-4);
    shape = vec3(span, slope, scale * width * sqrt(1.0 + slope * slope));

    float density = -log(1.0 - colour.a * 255.0 / 256.0) * clearnessChange(chord);
    paint = (isInk ? density : colour.a) * vec4(colour.rgb, 1.0);

    vec2 corner = cornerOfQuad();
    float along = mix(-0.6, span + 0.6, corner.x);
    float across = (corner.y - 0.5) * (max(shape.z, 1.0) + 1.2);
    gl_Position = onScreen(start + along * forward + (along * slope + across) * sideways, 0.0);
}
