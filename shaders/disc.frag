#version 330 core

in vec2 offset;
flat in vec4 shape;
flat in vec4 fill;
flat in vec4 rim;
flat in float light;

uniform float rimWidth;

out vec4 colour;

void main() {
    // |offset - centre| - radius, rearranged so that the two large terms cancel on the CPU, in
    // doubles. The rim of a ball a million pixels wide is then still exact.
    float outside = (dot(offset, offset - 2.0 * shape.xy) + shape.w) /
                    (length(offset - shape.xy) + shape.z);
    vec4 ring = rim * clamp(0.5 * rimWidth + 0.5 - abs(outside), 0.0, 1.0);
    // From 1 where the light falls, up and left of the centre, to -1 at the far rim.
    float lit = 1.0 - length((offset - shape.xy) / shape.z + 0.35) / 0.75;
    vec4 shading = light * vec4(vec3(max(lit, 0.0)), abs(lit));
    vec4 body = shading + (1.0 - shading.a) * fill;
    colour = ring + (1.0 - ring.a) * body * clamp(0.5 - outside, 0.0, 1.0);
}
