uniform sampler2D picture;
in vec2 screen;
out vec4 result;

void main() {
    result = texture(picture, 0.5 + 0.5 * screen);
}
