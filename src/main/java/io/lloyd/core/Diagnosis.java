package io.lloyd.core;

import io.lloyd.core.loop.Findings;
import io.lloyd.internal.text.Text;
import java.util.ArrayList;
import java.util.List;

/** How far a fit can be trusted, judged from the data alone. Immutable. */
public final class Diagnosis implements Summarized {
    /** Conventions for the verdict's wording: one label in five may move, and one in twenty may be wrong. */
    private static final double UNSTABLE_BELOW = 0.8;

    private static final double DISTINCT_UP_TO = 0.05;

    private final Findings findings;
    private final double expectedError;
    private final double stability;
    private final String resampling;
    private final boolean structure;
    private final List<String> warnings;

    Diagnosis(Findings findings, double stability, String resampling, List<String> remarks) {
        this.resampling = resampling;
        this.findings = findings;
        this.expectedError = Math.max(0, 1 - findings.meanConfidence());
        this.stability = stability;
        this.structure = findings.objection().isEmpty();
        List<String> all = new ArrayList<>();
        if (!structure) {
            all.add("Not supported: " + findings.objection() + ".");
        }
        if (isUnstable()) {
            all.add("Unstable: " + Text.percent(1 - stability)
                    + " of the items change their label when the fit is repeated.");
        }
        all.addAll(findings.doubts());
        all.addAll(findings.warnings());
        if ((!structure || isUnstable()) && !findings.remedy().isEmpty()) {
            all.add(findings.remedy());
        }
        all.addAll(remarks);
        this.warnings = List.copyOf(all);
    }

    /**
     * How far apart the closest two groups are: the distance Δ between centres (points) or between answer profiles
     * (crowds), or the paper's a − b (networks).
     */
    public double separation() {
        return findings.separation();
    }

    /** The separation over the noise. For a network it is scaled so that 1 is the detection threshold. */
    public double signalToNoise() {
        return findings.ratio();
    }

    /**
     * The share of labels that the overlap of the groups puts in doubt. It is the least error to expect: where the classes
     * that you have in mind differ from the groups, more are wrong. {@link Fit#spotCheck} measures that.
     */
    public double expectedError() {
        return expectedError;
    }

    /**
     * The share of items that keep their label when the fit is repeated with other seeds on nine tenths of the data, or
     * on a sample of very many points.
     */
    public double stability() {
        return stability;
    }

    /**
     * Whether the data support these groups: they are clearer than those in similar data without any. False does not mean
     * that the data have no structure, since each test looks for one kind.
     */
    public boolean hasStructure() {
        return structure;
    }

    private boolean isUnstable() {
        return stability < UNSTABLE_BELOW;
    }

    /** What looks wrong, in plain words. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public Summary summary() {
        String verdict = !structure
                ? "These groups are not supported by the data"
                : !findings.doubts().isEmpty()
                        ? "There is structure, but these groups may not capture it: see below"
                        : isUnstable() || expectedError > DISTINCT_UP_TO
                                ? "The groups are supported, but some labels are in doubt"
                                : "The groups are distinct and stable";
        String error = Text.percent(expectedError) + " from the groups' overlap alone, which is the least to expect";
        return Summary.of(verdict)
                .fact("expected error", structure ? error : "not meaningful for groups that are not supported")
                .fact("stability", Text.percent(stability) + " of the labels survive a refit on " + resampling)
                .fact("separation", Text.number(separation()) + " (" + findings.meaning() + ")")
                .fact("signal-to-noise", signalToNoise())
                .fact("not tested", "whether these are the classes that you have in mind; spotCheck(100) can tell")
                .notes(warnings);
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
