layout(location = 0) in vec2 corner;
// From -1 to 1 across the viewport.
out vec2 screen;

void main() {
    screen = corner;
    gl_Position = vec4(corner, 0.0, 1.0);
}
