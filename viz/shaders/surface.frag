// A surface is either a map, which is opaque, or a shell of glass.
uniform bool isMap;
uniform float clipDepth;
in vec3 normal;
in float value;
in float depth;
out vec4 result;

void main() {
    if (depth < clipDepth) {
        discard;
    }
    vec3 unit = normalize(normal + 1e-12);
    if (isMap) {
        // Zero marks the region away from the sensors.
        float edge = clamp((abs(value) - threshold) / max(fwidth(value), 1e-6) + 0.5, 0.0, 1.0);
        float shown = threshold > 0.0 ? edge : float(value != 0.0);
        // The light is kept weak on the colours, which must match the bar's.
        result = vec4(mix(vec3(0.2 + 0.3 * lighting(unit)), colourOf(value) * mix(lighting(unit), 1.0, 0.7), shown), 1.0);
    } else {
        float rim = pow(1.0 - abs(dot(unit, forward)), 2.5);
        result = vec4(0.62, 0.70, 0.82, 1.0) * (0.02 + 0.15 * pow(lighting(unit), 2.0) + 0.5 * rim);
    }
}
