in vec2 spot;

uniform sampler2D image;
uniform float opacity;

out vec4 colour;

void main() {
    colour = opacity * texture(image, spot);
}
