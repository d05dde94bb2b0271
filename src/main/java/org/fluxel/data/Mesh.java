package org.fluxel.data;

import java.util.List;

/**
 * A surface of triangles, in metres.
 *
 * @param triangles three vertices each, anticlockwise from outside
 */
public record Mesh<F extends Frame>(List<Vec3<F>> vertices, int[] triangles) {
    public int triangleCount() {
        return triangles.length / 3;
    }

    /** Corners count round and round: 3 is 0 again. */
    public Vec3<F> corner(int triangle, int corner) {
        return vertices.get(vertex(triangle, corner));
    }

    public int vertex(int triangle, int corner) {
        return triangles[3 * triangle + corner % 3];
    }

    /** The outward normal times the area. */
    public Vec3<F> areaVector(int triangle) {
        Vec3<F> first = corner(triangle, 0);
        return corner(triangle, 1)
                .minus(first)
                .cross(corner(triangle, 2).minus(first))
                .times(0.5);
    }

    public <G extends Frame> Mesh<G> moved(Transform<F, G> motion) {
        return new Mesh<>(vertices.stream().map(motion::point).toList(), triangles);
    }
}
