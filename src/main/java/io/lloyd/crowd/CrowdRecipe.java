package io.lloyd.crowd;

import io.lloyd.core.Labels;
import io.lloyd.core.Recipe;
import io.lloyd.core.loop.Notes;
import io.lloyd.core.loop.Plan;
import io.lloyd.core.loop.Run;
import io.lloyd.core.loop.Settings;
import io.lloyd.core.loop.Step;
import io.lloyd.crowd.read.NamedBallots;
import io.lloyd.crowd.steps.AnchoredEm;
import io.lloyd.crowd.steps.Ballots;
import io.lloyd.crowd.steps.Crowd;
import io.lloyd.crowd.steps.CrowdLloydStep;
import io.lloyd.crowd.steps.CrowdStep;
import io.lloyd.crowd.steps.EmStep;
import io.lloyd.crowd.steps.GoldStart;
import io.lloyd.crowd.steps.LastLikelihoodStep;
import io.lloyd.crowd.steps.Moments;
import io.lloyd.crowd.trust.GoldCheck;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Task;
import io.lloyd.linalg.Matrix;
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
     *
     * <p>A note says how the method and the vote do on gold that the method did not learn from, which takes five more
     * fits. If gold that looks drawn at random shows the default to be clearly worse, the fit is the vote. With
     * {@code startFrom} or {@code step} there is no such check.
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

    private CrowdFit run() {
        Notes notes = Notes.after(answers.notes());
        Crowd crowd = new Crowd(answers.ballots, gold == null ? null : fixedClasses(gold, notes), settings.workers());
        // Another tool's labels or the user's step may have seen the gold, so it cannot be hidden from them.
        if (gold == null
                || settings.start != null
                || settings.step != null
                || settings.method == CrowdMethod.MAJORITY_VOTE) {
            return run(crowd, notes);
        }
        Task.report("checking on the gold");
        CrowdRecipe quiet = with(settings.repeat(settings.seed));
        GoldCheck check = GoldCheck.of(
                crowd, rest -> quiet.run(rest, Notes.after(List.of())).labels().positions(), settings.random());
        notes.add(check.note(settings.method.name()));
        if (settings.method == CrowdMethod.AUTO && check.favoursTheVote()) {
            notes.add("So these labels are the vote's.");
            return new CrowdRecipe(answers, settings, gold, randomTies, false)
                    .method(CrowdMethod.MAJORITY_VOTE)
                    .run(crowd, notes);
        }
        return run(crowd, notes);
    }

    private CrowdFit run(Crowd crowd, Notes notes) {
        Plan plan = plan(crowd, notes);
        // The likelihood step counts towards a limit that the user has set.
        Run run = settings.with(copy -> copy.maxIterations -= takesLikelihoodStep() && copy.maxIterations > 0 ? 1 : 0)
                .run(plan);
        CrowdStep last = plan.step() instanceof CrowdStep step ? step : new CrowdLloydStep(crowd);
        if (takesLikelihoodStep()) {
            last = new LastLikelihoodStep(crowd);
            run = run.finishWith(last);
            int moves = run.history().moves(run.history().steps());
            settings.report(run.history().steps(), moves);
            notes.add("The likelihood step is taken once, and moved " + Text.count(moves, "item") + ".");
        }
        String method = settings.method + (takesLikelihoodStep() ? " and a likelihood step" : "");
        CrowdModel model = settings.step != null
                ? null
                : new CrowdModel(method, settings.seed, settings.limit(plan.limit()), answers, last.evidence());
        return new CrowdFit(run, answers, crowd, method, model, notes, this);
    }

    private boolean takesLikelihoodStep() {
        return likelihoodStep && settings.step == null && settings.maxIterations != 0;
    }

    private Plan plan(Crowd crowd, Notes notes) {
        Labels given = settings.start;
        CrowdMethod method = settings.method;
        Optional<Matrix> byGold = given == null && method != CrowdMethod.MAJORITY_VOTE
                ? GoldStart.shares(crowd, notes.remarks())
                : Optional.empty();
        boolean ownStart = given == null && byGold.isEmpty();
        noteIgnored(ownStart, notes);
        int[] start = given != null
                ? classesOf(given, crowd)
                : byGold.map(Crowd::likeliest).orElseGet(() -> vote(crowd));
        Supplier<Matrix> soft = () -> given != null ? crowd.certain(start) : byGold.orElseGet(crowd::voteShares);
        EmStep fromMoments = method == CrowdMethod.OPT_DS && ownStart ? startByMoments(crowd, start, notes) : null;
        Optional<Step> own = settings.ownStep(crowd.k());
        if (own.isPresent()) {
            return new Plan(start, keepingGold(own.get(), crowd), Settings.DEFAULT_LIMIT, crowd::cost);
        }
        return switch (method) {
            case MAJORITY_VOTE -> new Plan(start, null, 0, crowd::cost);
            case CROWD_LLOYD -> new Plan(start, new CrowdLloydStep(crowd), Settings.DEFAULT_LIMIT, crowd::cost);
            case MAJORITY_EM, OPT_DS ->
                new Plan(
                        start,
                        fromMoments != null ? fromMoments : new EmStep(crowd, soft.get()),
                        PAPER_EM_STEPS,
                        crowd::cost);
            case AUTO -> {
                AnchoredEm em = AnchoredEm.of(crowd, byGold, soft.get());
                List<String> copies = answers.workers.select(
                        Numbers.where(answers.workers.size(), i -> em.model.voices()[i] < 1));
                if (!copies.isEmpty()) {
                    notes.add("Workers who nearly always give the same answers share one voice: " + Text.list(copies)
                            + ".");
                }
                yield new Plan(start, em, Settings.DEFAULT_LIMIT, crowd::cost);
            }
        };
    }

    /** Replaces the start by the labels that the moments give. */
    private EmStep startByMoments(Crowd crowd, int[] start, Notes notes) {
        EmStep em = new EmStep(crowd, crowd.voteShares());
        Moments.confusions(crowd, settings.random())
                .ifPresentOrElse(
                        pi -> em.estimateLabels(pi, start),
                        () -> notes.add(
                                "The moments of these answers do not determine the workers, so EM started from the vote."));
        return em;
    }

    private static Step keepingGold(Step own, Crowd crowd) {
        return labels -> {
            own.advance(labels);
            Arrays.setAll(labels, j -> crowd.fixed(j) >= 0 ? crowd.fixed(j) : labels[j]);
        };
    }

    private void noteIgnored(boolean ownStart, Notes notes) {
        CrowdMethod method = settings.method;
        // A step of the user's own starts from the vote's winners under any method but OPT_DS.
        boolean fromWinners = method == CrowdMethod.MAJORITY_VOTE
                || method == CrowdMethod.CROWD_LLOYD
                || (method != CrowdMethod.OPT_DS && (settings.step != null || settings.maxIterations == 0));
        if (randomTies && !(ownStart && fromWinners)) {
            notes.ignore("randomTies()", "the steps do not start from the vote's winners");
        }
        if (likelihoodStep && !takesLikelihoodStep()) {
            notes.ignore(
                    "likelihoodStep()", settings.step != null ? "step(...) gives the steps" : "maxIterations is 0");
        }
        if (method == CrowdMethod.MAJORITY_VOTE && !likelihoodStep) {
            settings.noteNoSteps(notes);
        }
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

    private int[] fixedClasses(Labels known, Notes notes) {
        int[] fixed = answers.classesOfItems(known, "gold", notes);
        long count = Arrays.stream(fixed).filter(h -> h >= 0).count();
        notes.add("Held fixed: " + Text.count(count, "gold label")
                + (count < known.size() ? "; the other " + (known.size() - count) + " have no answers." : "."));
        return fixed;
    }
}
