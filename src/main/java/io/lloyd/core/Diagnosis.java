package io.lloyd.core;

import io.lloyd.core.loop.Findings;
import io.lloyd.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What can be measured of a fit's labels from the data alone, and what each figure is compared with. Immutable. */
public final class Diagnosis implements Summarized {
    /** A convention: a warning comes when more than one label in five moves. */
    private static final double UNSTABLE_BELOW = 0.8;

    private final Findings findings;
    private final double stability;
    private final String resampling;
    private final List<String> warnings;

    Diagnosis(Findings findings, double stability, String resampling, List<String> remarks) {
        this.findings = findings;
        this.stability = stability;
        this.resampling = resampling;
        List<String> all = new ArrayList<>();
        if (!hasStructure()) {
            all.add(findings.comparison().claim() + ".");
        }
        if (stability < UNSTABLE_BELOW) {
            all.add("Unstable: " + Text.percent(1 - stability) + " of the labels change when the fit is repeated.");
        }
        boolean inDoubt = !all.isEmpty();
        all.addAll(findings.warnings());
        if (inDoubt && !findings.remedy().isEmpty()) {
            all.add(findings.remedy());
        }
        all.addAll(remarks);
        this.warnings = List.copyOf(all);
    }

    /**
     * How far apart the closest two groups are: the distance Δ between centres (points) or between answer profiles
     * (crowds), or the paper's a − b (networks). It is taken from the fit's own labels, which flatter it where groups
     * overlap.
     */
    public double separation() {
        return findings.separation().size();
    }

    /** The separation over the noise. For a network it is scaled so that 1 is the detection threshold. */
    public double signalToNoise() {
        return findings.separation().ratio();
    }

    /**
     * The share of the labels that are wrong if the model on the card holds: one less their mean confidence. The true
     * error can be lower or higher. {@link Fit#spotCheck} measures it.
     */
    public double expectedError() {
        return Math.max(0, 1 - findings.meanConfidence());
    }

    /**
     * The share of items that keep their label when the fit is repeated with other seeds on nine tenths of the data, or
     * on a sample of many points.
     */
    public double stability() {
        return stability;
    }

    /**
     * Whether these labels beat the comparison on the card, which is with similar data that has no groups. True does not
     * show that they are the groups you have in mind, nor false that the data has none.
     */
    public boolean hasStructure() {
        return findings.comparison().beaten();
    }

    /** What looks wrong, in plain words. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public Summary summary() {
        String error = Text.percent(expectedError());
        Findings.Separation apart = findings.separation();
        Summary card = Summary.of(
                        findings.comparison().claim() + (hasStructure() ? "; the expected error is " + error : ""))
                .fact("comparison", findings.comparison().figures())
                .fact("expected error", error + " if " + findings.model() + "; the true error can be lower or higher")
                .fact("stability", Text.percent(stability) + " of the labels survive a refit on " + resampling)
                .fact("separation", Text.number(apart.size()) + " (" + apart.meaning() + ")")
                .fact("signal-to-noise", Text.number(apart.ratio()) + " (" + apart.ratioMeaning() + ")");
        for (Map.Entry<String, String> fact : findings.facts().entrySet()) {
            card = card.fact(fact.getKey(), fact.getValue());
        }
        return card.fact("not tested", "whether these are the classes that you have in mind; spotCheck(100) can tell")
                // The first warning of labels that fail the comparison is the title.
                .notes(warnings.subList(hasStructure() ? 0 : 1, warnings.size()));
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
