in vec2 texturePoint;

uniform sampler2D image;
uniform float opacity;

out vec4 colour;

void main() {
    colour = opacity * texture(image, texturePoint);
}
