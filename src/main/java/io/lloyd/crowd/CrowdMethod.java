package io.lloyd.crowd;

/**
 * Recipes for crowds. All but {@code AUTO} are the paper's, which take a worker's record at face value however short it
 * is. Ties go to the first class, and {@code OPT_DS} groups the workers at random, so there the names can matter.
 */
public enum CrowdMethod {
    /**
     * EM that is held to the meaning of the labels, so that it stays near the vote where workers err together. It
     * overrules all of an item's answers only on evidence from other items.
     */
    AUTO,
    /** The paper's Algorithm 2: majority vote, then least-squares steps. */
    CROWD_LLOYD,
    /** The commonest answer; on a tie, the first label in sorted order. It takes no steps. */
    MAJORITY_VOTE,
    /** Ten steps of Dawid and Skene's EM from the vote shares, with no smoothing and no class prior. */
    MAJORITY_EM,
    /** Ten steps of that EM from the method-of-moments estimate of Zhang et al. (2014). */
    OPT_DS
}
