package org.fluxel.job;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fluxel.data.Frame;
import org.fluxel.data.ShellModel;
import org.fluxel.data.Sphere;
import org.fluxel.data.Vec3;
import org.fluxel.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The head model, in SI units. What is null is fitted or takes its default.
 *
 * @param shells relative radii, innermost first
 * @param coilDefinitions a file of further coil types
 */
public record HeadSettings(
        @Nullable Vec3<Frame.Head> origin,
        @Nullable Double radius,
        @Nullable List<Double> shells,
        @Nullable List<Double> conductivities,
        @Nullable Path coilDefinitions) {
    public HeadSettings {
        if (radius != null) {
            Limits.millimetres("--head-radius", radius, 10, 200);
        }
        if (origin != null && !(origin.norm() < 1)) {
            throw new InputException(
                    "--origin " + origin.inMillimetres() + " is not near a head. Give it in millimetres.");
        }
        if (origin != null && origin.norm() > 0 && origin.norm() < 2e-4) {
            throw new InputException(
                    "--origin is within 0.2 mm of zero, which looks like metres. Give it in millimetres.");
        }
        List<Double> radii = shells != null ? shells : ShellModel.DEFAULT_RADII;
        boolean rising = IntStream.range(0, radii.size()).allMatch(i -> radii.get(i) > (i == 0 ? 0 : radii.get(i - 1)));
        if (radii.isEmpty() || !rising || radii.get(radii.size() - 1) != 1) {
            throw new InputException(
                    "--shells takes rising fractions of the scalp radius that end in 1, such as 0.87,0.92,1.");
        }
        if (conductivities != null) {
            conductivities.forEach(value -> Limits.between("--conductivities", value, 1e-6, 100));
        }
    }

    ShellModel shellModel(Sphere scalp) {
        List<Double> radii = shells != null ? shells : ShellModel.DEFAULT_RADII;
        List<Double> values = conductivities != null ? conductivities : ShellModel.DEFAULT_CONDUCTIVITIES;
        if (values.size() != radii.size()) {
            throw new InputException("There are " + radii.size() + " shells but " + values.size()
                    + " conductivities. Give --shells and --conductivities one value a shell.");
        }
        return new ShellModel(scalp, radii, values);
    }

    /** The flags of all that is not null. */
    List<String> givenFlags() {
        List<String> flags = List.of("--origin", "--head-radius", "--shells", "--conductivities", "--coil-def");
        @Nullable Object[] values = {origin, radius, shells, conductivities, coilDefinitions};
        return IntStream.range(0, values.length)
                .filter(i -> values[i] != null)
                .mapToObj(flags::get)
                .toList();
    }
}
