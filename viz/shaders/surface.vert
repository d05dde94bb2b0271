// The depth at which the depth buffer ends.
uniform float reach;
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 cornerNormal;
layout(location = 2) in float cornerValue;
out vec3 normal;
out float value;
out float depth;

void main() {
    vec3 offset = position - centre;
    normal = cornerNormal;
    value = cornerValue;
    depth = dot(offset, forward);
    vec2 screen = vec2(dot(offset, toRight) / dot(toRight, toRight), dot(offset, toTop) / dot(toTop, toTop));
    gl_Position = vec4(screen, depth / reach, 1.0);
}
