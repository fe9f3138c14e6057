#version 330 core

in float across;
flat in float reach;
flat in vec4 ink;

out vec4 colour;

void main() {
    colour = ink * clamp(reach - abs(across), 0.0, 1.0);
}
