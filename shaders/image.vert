// One rectangle, over which an image is stretched.

uniform vec4 place;  // left, top, right and bottom, as shares of the view
uniform vec4 part;   // the same, of the image

out vec2 texturePoint;

void main() {
    vec2 corner = cornerOfQuad();
    texturePoint = mix(part.xy, part.zw, corner);
    gl_Position = vec4((2.0 * mix(place.xy, place.zw, corner) - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
