package io.lloyd.crowd;

import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.core.Recipe;
import io.lloyd.core.loop.Run;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.Checks;
import io.lloyd.internal.Internal;
import io.lloyd.internal.Numbers;
import io.lloyd.internal.Task;
import io.lloyd.internal.Text;
import io.lloyd.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How to aggregate a crowd's answers. Start one with {@code Lloyd.crowd(answers)}. */
public final class CrowdRecipe extends Recipe<CrowdRecipe, CrowdMethod> {
    private static final int PAPER_EM_STEPS = 10;

    private final Answers answers;
    private final @Nullable Labels gold;
    private final boolean randomTies;
    private final boolean likelihoodStep;

    /** @hidden */
    @Internal
    public CrowdRecipe(Answers answers) {
        this(Checks.given("answers", answers), Settings.of(CrowdMethod.AUTO), null, false, false);
    }

    private CrowdRecipe(
            Answers answers,
            Settings<CrowdMethod> settings,
            @Nullable Labels gold,
            boolean randomTies,
            boolean likelihoodStep) {
        super(settings);
        this.answers = answers;
        this.gold = gold;
        this.randomTies = randomTies;
        this.likelihoodStep = likelihoodStep;
    }

    /** @hidden */
    @Override
    protected CrowdRecipe with(Settings<CrowdMethod> changed) {
        return new CrowdRecipe(answers, changed, gold, randomTies, likelihoodStep);
    }

    /** Holds the labels of some items fixed. They also teach the method which workers are good. */
    public CrowdRecipe gold(Labels known) {
        return new CrowdRecipe(answers, settings, Checks.given("gold", known), randomTies, likelihoodStep);
    }

    /** Breaks ties in the majority vote by the seed, where the default takes the first label. */
    public CrowdRecipe randomTies() {
        return new CrowdRecipe(answers, settings, gold, true, likelihoodStep);
    }

    /** Ends with one step that labels by likelihood, as the paper suggests after CrowdLloyd. */
    public CrowdRecipe likelihoodStep() {
        return new CrowdRecipe(answers, settings, gold, randomTies, true);
    }

    @Override
    public CrowdFit fit() {
        return Task.run("Aggregating answers", this::run);
    }

    /** The same recipe on nine tenths of the answers; every item keeps at least one. */
    CrowdRecipe resampled(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Ballots ballots = answers.ballots;
        int[] kept = ballots.answerOfEach();
        for (int j = 0; j < ballots.items(); j++) {
            int left = ballots.starts()[j + 1] - ballots.starts()[j];
            for (int at = ballots.starts()[j]; at < ballots.starts()[j + 1]; at++) {
                if (left > 1 && random.nextInt(10) == 0) {
                    kept[at] = -1;
                    left--;
                }
            }
        }
        return new CrowdRecipe(
                new Answers(answers.items, answers.workers, answers.classes, ballots.withAnswers(kept), List.of()),
                settings.repeat(seed),
                gold,
                randomTies,
                likelihoodStep);
    }

    private record Plan(int[] start, CrowdStep step, int limit) {}

    private CrowdFit run() {
        List<String> notes = new ArrayList<>(answers.notes());
        Crowd crowd = new Crowd(answers.ballots, gold == null ? null : fixedClasses(gold, notes), settings.workers());
        Plan plan = plan(crowd, notes);
        CrowdStep step = plan.step();
        Run run = plan.limit() == 0
                ? Run.still(plan.start(), crowd::cost)
                : settings.run(step, plan.start(), crowd::cost, plan.limit());
        if (likelihoodStep) {
            step = HardStep.likelihood(crowd);
            run.finishWith(step);
        }
        String method = settings.method() + (likelihoodStep ? " and a likelihood step" : "");
        return new CrowdFit(
                run,
                answers,
                crowd,
                new CrowdModel(method, settings.seed(), settings.limit(plan.limit()), answers, step.scores()),
                notes,
                this);
    }

    private Plan plan(Crowd crowd, List<String> notes) {
        Labels given = settings.start();
        int[] start = given != null ? classesOf(given, crowd) : vote(crowd);
        Supplier<Matrix> soft = () -> given != null ? crowd.certain(start) : crowd.voteShares();
        return switch (settings.method()) {
            case MAJORITY_VOTE -> new Plan(start, HardStep.crowdLloyd(crowd), 0);
            case CROWD_LLOYD -> new Plan(start, HardStep.crowdLloyd(crowd), Settings.DEFAULT_LIMIT);
            case MAJORITY_EM -> new Plan(start, new EmStep(crowd, soft.get(), 0), PAPER_EM_STEPS);
            case OPT_DS -> {
                EmStep em = new EmStep(crowd, soft.get(), 0);
                if (given == null) {
                    Moments.confusions(crowd, settings.random())
                            .ifPresentOrElse(
                                    pi -> em.estimateLabels(pi, start),
                                    () -> notes.add(
                                            "The moments of these answers do not determine the workers, so EM started from the vote."));
                }
                yield new Plan(start, em, PAPER_EM_STEPS);
            }
            case AUTO -> {
                Task.report("choosing the smoothing");
                HeldOut em = HeldOut.best(crowd, soft.get());
                yield new Plan(start, new HardStep(crowd, Blend.of(em, crowd.voteShares())), Settings.DEFAULT_LIMIT);
            }
        };
    }

    private int[] vote(Crowd crowd) {
        int[] labels = crowd.majorityVote();
        SplittableRandom random = settings.random();
        for (int j = 0; randomTies && j < labels.length; j++) {
            int[] leaders = answers.ballots.leaders(j);
            labels[j] = crowd.fixed(j) >= 0 ? labels[j] : leaders[random.nextInt(leaders.length)];
        }
        return labels;
    }

    private int[] classesOf(Labels start, Crowd crowd) {
        int[] classes = Numbers.select(
                Answers.classesOf(start.names(), answers.classes, "startFrom has"),
                Settings.positions(start, answers.items));
        Arrays.setAll(classes, j -> crowd.fixed(j) >= 0 ? crowd.fixed(j) : classes[j]);
        return classes;
    }

    private int[] fixedClasses(Labels known, List<String> notes) {
        int[] classes = Answers.classesOf(known.names(), answers.classes, "The gold has");
        int[] fixed = Arrays.stream(known.positionsFor(answers.items))
                .map(position -> position < 0 ? -1 : classes[position])
                .toArray();
        long count = Arrays.stream(fixed).filter(h -> h >= 0).count();
        if (count == 0) {
            throw new LloydException("The gold shares no id with the answers: its ids are " + Text.list(known.ids())
                    + ", and the items are " + Text.list(answers.items) + ". Use the same ids for both.");
        }
        notes.add("Held fixed: " + Text.count(count, "gold label")
                + (count < known.size() ? "; the other " + (known.size() - count) + " have no answers." : "."));
        return fixed;
    }
}
