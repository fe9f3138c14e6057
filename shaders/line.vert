#version 330 core
// One instance for each line, drawn as a quad because wide lines are not portable.

layout(location = 0) in vec4 ends;  // in logical pixels
layout(location = 1) in float width;
layout(location = 2) in vec4 colourIn;

uniform vec2 viewSize;  // in device pixels
uniform float pixelRatio;

out float across;
flat out float reach;
flat out vec4 ink;

void main() {
    vec2 along = ends.zw - ends.xy;
    vec2 normal = vec2(-along.y, along.x) / max(length(along), 1e-6);
    reach = 0.5 * width * pixelRatio + 0.5;
    across = reach * float((gl_VertexID & 2) - 1);
    ink = vec4(colourIn.rgb * colourIn.a, colourIn.a);
    vec2 at = ((gl_VertexID & 1) == 0 ? ends.xy : ends.zw) * pixelRatio + across * normal;
    gl_Position = vec4((at / viewSize * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
