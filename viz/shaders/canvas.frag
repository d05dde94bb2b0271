uniform sampler2D atlas;
// Pixels from the shape's centre, or a glyph's texel.
in vec2 local;
// A box's half sides and corner radius; a negative radius marks a glyph.
flat in vec3 shape;
flat in vec4 colour;
out vec4 result;

void main() {
    float coverage;
    if (shape.z < 0.0) {
        // The power makes up for blending in sRGB, which thins light text on a dark ground.
        coverage = pow(texelFetch(atlas, ivec2(local), 0).r, 0.8);
    } else {
        vec2 beyond = abs(local) - shape.xy + shape.z;
        float outside = length(max(beyond, 0.0)) + min(max(beyond.x, beyond.y), 0.0) - shape.z;
        coverage = clamp(0.5 - outside, 0.0, 1.0);
    }
    result = vec4(colour.rgb, 1.0) * colour.a * coverage;
}
