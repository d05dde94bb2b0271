uniform vec2 size;
layout(location = 0) in vec2 pixel;
layout(location = 1) in vec2 cornerLocal;
layout(location = 2) in vec3 cornerShape;
layout(location = 3) in vec4 cornerColour;
out vec2 local;
flat out vec3 shape;
flat out vec4 colour;

void main() {
    local = cornerLocal;
    shape = cornerShape;
    colour = cornerColour;
    gl_Position = vec4(vec2(2.0, -2.0) * (pixel / size - 0.5), 0.0, 1.0);
}
