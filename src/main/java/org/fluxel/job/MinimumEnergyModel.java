package org.fluxel.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.fluxel.data.SourceKind;
import org.fluxel.data.Sphere;
import org.fluxel.forward.SourcePoints;
import org.fluxel.harmonic.HarmonicBasis;
import org.fluxel.harmonic.MinimumEnergy;
import org.fluxel.model.InputException;
import org.fluxel.model.SensorType;
import org.jspecify.annotations.Nullable;

/** Sets up the minimum-energy current, which needs a grid but no lead field. */
final class MinimumEnergyModel {
    private MinimumEnergyModel() {}

    /** MEG alone, unless the user has chosen. */
    static ChannelSettings channels(ChannelSettings given) {
        if (given.sensors().contains(SensorType.EEG)) {
            throw new InputException("--method min-energy images what MEG sees. Leave eeg out of --sensors.");
        }
        return given.sensors().isEmpty()
                ? new ChannelSettings(Set.of(SensorType.MAG, SensorType.GRAD), given.bads())
                : given;
    }

    /** The current fills the grid's ball. With no degree given, it is the highest that reaches the sensors. */
    static SourceModel of(HeadVoxels voxels, GridSettings grid, @Nullable Integer degree) {
        Head head = voxels.head();
        Sphere scalp = head.shells().scalp();
        Sphere ball = new Sphere(scalp.centre(), Objects.requireNonNull(head.gridRadius(grid)));
        HarmonicBasis basis = new HarmonicBasis(
                SourcePoints.of(voxels.grid()),
                ball,
                degree != null ? degree : MinimumEnergy.degreeFor(head.sensors(), ball));
        Map<String, @Nullable Object> settings = new LinkedHashMap<>(voxels.settings());
        settings.put("degree", basis.degree());
        return new SourceModel(
                voxels.grid(),
                SourceKind.DIPOLE,
                false,
                scalp,
                List.of(),
                Forward.inWords(head.shells()) + ", harmonics to degree " + basis.degree(),
                settings,
                engine -> (whitener, conditions, recipe, exact) ->
                        new MinimumEnergy(head.sensors(), basis, whitener, conditions, recipe, engine));
    }
}
