package org.fluxel.job;

import org.fluxel.compute.Scalar;
import org.fluxel.data.Frame;
import org.fluxel.data.Listener;
import org.fluxel.data.SelectionRule;
import org.fluxel.data.Vec3;
import org.fluxel.inverse.Filter;
import org.fluxel.inverse.Imaging;
import org.fluxel.inverse.Recipe;
import org.fluxel.inverse.Solution;

/** Says when an image may mislead. */
final class ImageWarnings {
    private static final double CENTRE_RADIUS = 0.015;

    private ImageWarnings() {}

    static void ofOperator(Imaging operator, Recipe recipe, Listener listener) {
        if (operator.lacksPrecision()) {
            listener.warn("Single precision is too coarse for so little regularisation. Use --precision auto.");
        } else if (recipe.scalar() == null && operator.scalar() == Scalar.DOUBLE) {
            listener.note("Using double precision, which so little regularisation needs.");
        }
        if (!operator.settled()) {
            listener.warn("eLORETA's weights did not settle. Fix the regularisation with --snr, or make it stronger.");
        }
    }

    static void ofSelection(Solution solution, String subject, Listener listener) {
        Filter.Selection selection = solution.filter().selection();
        if (selection != null && !selection.clear() && selection.rule() == SelectionRule.LCURVE) {
            listener.warn(subject + "The L-curve has no corner, so the choice is that of --select gcv.");
        } else if (selection != null && !selection.clear()) {
            listener.warn(subject + "--select " + Summaries.word(selection.rule())
                    + " found no answer inside its range and took an end of it. See its curve in the report.");
        }
    }

    static void ofImage(Image image, Listener listener) {
        String subject = image.measurement().several() ? image.response().name() + ": " : "";
        ofSelection(image.solution(), subject, listener);
        Vec3<Frame.Head> position = image.grid().toHead().point(image.grid().centre(image.peakVoxel()));
        boolean central = position.minus(image.model().scalp().centre()).norm() < CENTRE_RADIUS;
        if (image.peak().value() == 0) {
            listener.warn(subject + "The image is zero everywhere: the chosen samples hold no signal.");
        } else if (central && image.model().centreSilent() && !image.labels().isStatistic()) {
            listener.warn(
                    subject + "The peak is near the sphere's centre, where these sources are silent and weights are"
                            + " largest. Compare it with --method sloreta.");
        }
    }
}
