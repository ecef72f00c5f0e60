package io.lloyd.crowd;

import io.lloyd.core.CoreBridge;
import io.lloyd.core.Labels;
import io.lloyd.core.LloydException;
import io.lloyd.core.Recipe;
import io.lloyd.core.loop.Loop;
import io.lloyd.core.loop.Run;
import io.lloyd.core.loop.Settings;
import io.lloyd.core.loop.Step;
import io.lloyd.crowd.read.NamedBallots;
import io.lloyd.crowd.steps.Ballots;
import io.lloyd.crowd.steps.Blend;
import io.lloyd.crowd.steps.Crowd;
import io.lloyd.crowd.steps.CrowdLloydStep;
import io.lloyd.crowd.steps.CrowdStep;
import io.lloyd.crowd.steps.EmStep;
import io.lloyd.crowd.steps.GoldStart;
import io.lloyd.crowd.steps.LastLikelihoodStep;
import io.lloyd.crowd.steps.Moments;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.IdMatch;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Task;
import io.lloyd.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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

    CrowdRecipe(Answers answers) {
        this(Checks.given("answers", answers), new Settings<>(CrowdMethod.AUTO), null, false, false);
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

    /**
     * Holds the labels of some items fixed. They also teach every method but the vote which workers are good, from the
     * start on. A model does not keep them, so {@code predict} labels those items by their answers.
     */
    public CrowdRecipe gold(Labels known) {
        return new CrowdRecipe(answers, settings, Checks.given("gold", known), randomTies, likelihoodStep);
    }

    /** Breaks ties in the majority vote by the seed, where the default, and {@code predict}, take the first label. */
    public CrowdRecipe randomTies() {
        return new CrowdRecipe(answers, settings, gold, true, likelihoodStep);
    }

    /**
     * Ends with one step that labels by likelihood, as the paper suggests after CrowdLloyd. It counts towards
     * {@code maxIterations}, and the fit has converged only if it moves nothing.
     */
    public CrowdRecipe likelihoodStep() {
        return new CrowdRecipe(answers, settings, gold, randomTies, true);
    }

    @Override
    public CrowdFit fit() {
        return Task.run("Aggregating answers", this::run);
    }

    Settings<CrowdMethod> settings() {
        return settings;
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
        var fewer =
                new NamedBallots(answers.items, answers.workers, answers.classes, ballots.withAnswers(kept), List.of());
        return new CrowdRecipe(new Answers(fewer), settings.repeat(seed), gold, randomTies, likelihoodStep);
    }

    /** The step is made on demand, as a user's own step takes its place. */
    private record Plan(int[] start, Supplier<CrowdStep> step, int limit) {}

    private CrowdFit run() {
        List<String> notes = new ArrayList<>(answers.notes());
        Crowd crowd = new Crowd(answers.ballots, gold == null ? null : fixedClasses(gold, notes), settings.workers());
        Plan plan = plan(crowd, notes);
        Optional<Step> own = settings.ownStep(crowd.k());
        if (own.isPresent()) {
            return byOwnStep(own.get(), crowd, plan.start(), notes);
        }
        CrowdStep step = plan.step().get();
        boolean lastStep = likelihoodStep && settings.maxIterations != 0;
        // The likelihood step counts towards a limit that the user has set.
        int limit =
                plan.limit() == 0 ? 0 : settings.limit(plan.limit()) - (lastStep && settings.maxIterations > 0 ? 1 : 0);
        Run run = plan.limit() == 0
                ? Run.still(plan.start(), crowd::cost)
                : Loop.run(step, plan.start(), crowd::cost, limit, settings::report);
        if (lastStep) {
            step = new LastLikelihoodStep(crowd);
            run = run.finishWith(step);
            int moves = run.history().moves(run.history().steps());
            settings.report(run.history().steps(), moves);
            notes.add("The likelihood step is taken once, and moved " + Text.count(moves, "item") + ".");
        } else if (likelihoodStep) {
            notes.add(Settings.ignored("likelihoodStep()", "maxIterations is 0"));
        } else if (plan.limit() == 0) {
            notes.addAll(settings.notesWithoutSteps());
        }
        String method = settings.method + (lastStep ? " and a likelihood step" : "");
        var model = new CrowdModel(method, settings.seed, settings.limit(plan.limit()), answers, step.evidence());
        return new CrowdFit(run, answers, crowd, method, model, notes, this);
    }

    private CrowdFit byOwnStep(Step own, Crowd crowd, int[] start, List<String> notes) {
        if (likelihoodStep) {
            notes.add(Settings.ignored("likelihoodStep()", "step(...) gives the steps"));
        }
        Step keepingGold = labels -> {
            own.advance(labels);
            Arrays.setAll(labels, j -> crowd.fixed(j) >= 0 ? crowd.fixed(j) : labels[j]);
        };
        Run run = settings.run(keepingGold, start, crowd::cost, Settings.DEFAULT_LIMIT);
        return new CrowdFit(run, answers, crowd, settings.method.name(), null, notes, this);
    }

    private Plan plan(Crowd crowd, List<String> notes) {
        Labels given = settings.start;
        CrowdMethod method = settings.method;
        Optional<Matrix> byGold = given == null && method != CrowdMethod.MAJORITY_VOTE
                ? GoldStart.shares(crowd, notes)
                : Optional.empty();
        boolean ownStart = given == null && byGold.isEmpty();
        int[] start = given != null
                ? classesOf(given, crowd)
                : byGold.map(CrowdRecipe::likeliest).orElseGet(() -> vote(crowd));
        Supplier<Matrix> soft = () -> given != null ? crowd.certain(start) : byGold.orElseGet(crowd::voteShares);
        if (randomTies && !(ownStart && (method == CrowdMethod.MAJORITY_VOTE || method == CrowdMethod.CROWD_LLOYD))) {
            notes.add(Settings.ignored("randomTies()", "the steps do not start from the vote's winners"));
        }
        return switch (method) {
            case MAJORITY_VOTE -> new Plan(start, () -> new CrowdLloydStep(crowd), 0);
            case CROWD_LLOYD -> new Plan(start, () -> new CrowdLloydStep(crowd), Settings.DEFAULT_LIMIT);
            case MAJORITY_EM -> new Plan(start, () -> new EmStep(crowd, soft.get(), 0), PAPER_EM_STEPS);
            case OPT_DS -> {
                EmStep em = new EmStep(crowd, soft.get(), 0);
                if (ownStart) {
                    Moments.confusions(crowd, settings.random())
                            .ifPresentOrElse(
                                    pi -> em.estimateLabels(pi, start),
                                    () -> notes.add(
                                            "The moments of these answers do not determine the workers, so EM started from the vote."));
                }
                yield new Plan(start, () -> em, PAPER_EM_STEPS);
            }
            case AUTO ->
                new Plan(
                        start,
                        () -> {
                            Task.report("choosing the smoothing");
                            return new Blend(crowd, soft.get());
                        },
                        Settings.DEFAULT_LIMIT);
        };
    }

    private static int[] likeliest(Matrix shares) {
        return Numbers.ints(shares.rows(), j -> Numbers.firstBest(shares.row(j)));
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
        IdMatch match = CoreBridge.match(known, answers.items);
        notes.addAll(match.notes("the gold"));
        int[] fixed = Arrays.stream(match.positions())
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
