#version 330 core

in vec2 offset;
flat in vec4 shape;
flat in vec4 fill;
flat in vec4 rim;

uniform float rimWidth;

out vec4 colour;

void main() {
    // |offset - centre| - radius, rearranged so that the two large terms cancel on the CPU, in
    // doubles. The rim of a ball a million pixels wide is then still exact.
    float outside = (dot(offset, offset - 2.0 * shape.xy) + shape.w) /
                    (length(offset - shape.xy) + shape.z);
    vec4 ring = rim * clamp(0.5 * rimWidth + 0.5 - abs(outside), 0.0, 1.0);
    colour = ring + (1.0 - ring.a) * fill * clamp(0.5 - outside, 0.0, 1.0);
}
