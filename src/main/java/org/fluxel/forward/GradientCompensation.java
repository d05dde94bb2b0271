package org.fluxel.forward;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.fluxel.data.Channel;
import org.fluxel.data.Compensation;
import org.fluxel.data.Names;
import org.fluxel.data.Setup;
import org.fluxel.math.Matrix;
import org.fluxel.model.InputException;

/**
 * The reference channels that a CTF system has subtracted from the samples, so that lead fields can do the same.
 *
 * @param weights [MEG channel][reference], to be added
 */
record GradientCompensation(List<Channel> references, Matrix weights) {
    static GradientCompensation of(Setup setup, List<Channel> meg) {
        Set<Integer> grades = new TreeSet<>();
        meg.forEach(channel ->
                grades.add(channel.coil() == null ? 0 : channel.coil().compensationGrade()));
        if (grades.size() > 1) {
            throw new InputException(
                    "The MEG channels have different compensation grades, " + grades + ". Save them with one grade.");
        }
        if (grades.isEmpty() || grades.contains(0)) {
            return new GradientCompensation(List.of(), new Matrix(meg.size(), 0));
        }
        int grade = grades.iterator().next();
        Compensation table = setup.compensations().stream()
                .filter(candidate -> candidate.grade() == grade)
                .findFirst()
                .orElseThrow(() -> lacking(grade, "its table of weights"));
        List<String> names = meg.stream().map(Channel::name).toList();
        List<String> missing = new ArrayList<>(Names.missing(table.references(), setup.channelNames()));
        if (!missing.isEmpty()) {
            throw lacking(grade, "the reference channels " + Names.some(missing));
        }
        if (!table.channels().containsAll(names)) {
            throw lacking(grade, "weights for " + Names.some(Names.missing(names, table.channels())));
        }
        int[] rows = Names.indices(names, table.channels());
        return new GradientCompensation(
                IntStream.of(Names.indices(table.references(), setup.channelNames()))
                        .mapToObj(setup.channels()::get)
                        .toList(),
                Matrix.of(table.weights()).pickRows(rows).times(-1));
    }

    private static InputException lacking(int grade, String what) {
        return new InputException("The MEG samples have grade " + grade + " compensation, but the recording lacks "
                + what + ".\nSave it with its reference channels, or uncompensated.");
    }
}
