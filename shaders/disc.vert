#version 330 core
// One instance for each disc: a quad over the part of it that is in view. All in device pixels.

layout(location = 0) in vec4 box;     // the quad's middle and half size
layout(location = 1) in vec4 circle;  // centre from that middle, radius, |centre|^2 - radius^2
layout(location = 2) in vec4 fillIn;
layout(location = 3) in vec4 rimIn;
layout(location = 4) in float lightIn;  // the opacity of a sphere's shading, or 0

uniform vec2 viewSize;

out vec2 offset;
flat out vec4 shape;
flat out vec4 fill;
flat out vec4 rim;
flat out float light;

void main() {
    offset = box.zw * vec2((gl_VertexID & 1) * 2 - 1, (gl_VertexID & 2) - 1);
    shape = circle;
    light = lightIn;
    fill = vec4(fillIn.rgb * fillIn.a, fillIn.a);
    rim = vec4(rimIn.rgb * rimIn.a, rimIn.a);
    gl_Position = vec4(((box.xy + offset) / viewSize * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
