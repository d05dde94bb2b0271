package org.fluxel.locate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** Complex least squares by modified Gram–Schmidt. A vector holds each entry's real and imaginary part in turn. */
final class ComplexSpan {
    private static final double DEPENDENT = 1e-12;

    private final List<double[]> units = new ArrayList<>();
    /** For each column, its coordinates along the earlier unit vectors and then its own length. */
    private final List<double[]> triangle = new ArrayList<>();

    static double energy(double[] vector) {
        double sum = 0;
        for (double part : vector) {
            sum += part * part;
        }
        return sum;
    }

    /** Takes over the column. One that depends on the earlier ones gets no weight. */
    void add(double[] column) {
        double before = energy(column);
        double[] coordinates = Arrays.copyOf(removeFrom(column), 2 * units.size() + 1);
        double after = energy(column);
        double scale = after > DEPENDENT * DEPENDENT * before ? 1 / Math.sqrt(after) : 0;
        for (int i = 0; i < column.length; i++) {
            column[i] *= scale;
        }
        coordinates[2 * units.size()] = scale;
        units.add(column);
        triangle.add(coordinates);
    }

    List<double[]> units() {
        return units;
    }

    /** Leaves the residual in the vector, and returns its coordinates along the unit vectors. */
    double[] removeFrom(double[] vector) {
        double[] coordinates = new double[2 * units.size()];
        for (int k = 0; k < units.size(); k++) {
            double[] unit = units.get(k);
            double real = 0;
            double imaginary = 0;
            for (int i = 0; i < unit.length; i += 2) {
                real += unit[i] * vector[i] + unit[i + 1] * vector[i + 1];
                imaginary += unit[i] * vector[i + 1] - unit[i + 1] * vector[i];
            }
            subtract(vector, unit, unit.length, real, imaginary);
            coordinates[2 * k] = real;
            coordinates[2 * k + 1] = imaginary;
        }
        return coordinates;
    }

    private static void subtract(double[] target, double[] source, int length, double real, double imaginary) {
        for (int i = 0; i < length; i += 2) {
            target[i] -= real * source[i] - imaginary * source[i + 1];
            target[i + 1] -= real * source[i + 1] + imaginary * source[i];
        }
    }

    /** The columns' weights that come nearest to a vector. */
    Complex[] solve(double[] vector) {
        double[] rest = removeFrom(vector.clone());
        Complex[] weights = new Complex[units.size()];
        for (int k = weights.length - 1; k >= 0; k--) {
            double[] column = triangle.get(k);
            weights[k] = new Complex(rest[2 * k] * column[2 * k], rest[2 * k + 1] * column[2 * k]);
            subtract(rest, column, 2 * k, weights[k].getReal(), weights[k].getImaginary());
        }
        return weights;
    }
}
