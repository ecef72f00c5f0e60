package io.lloyd.network;

/** Recipes for networks. All but {@code AUTO} are the paper's. */
public enum CommunityMethod {
    /**
     * A spectral start and several multilevel ones are refined by the soft steps of a block model, and the likeliest
     * result wins. It takes up to 100 steps. On a tie, the order of the ids decides.
     */
    AUTO,
    /** The paper's Algorithm 1: {@link #SPECTRAL}, then every node joins the community it links to most densely. */
    COMMU_LLOYD,
    /** k-means on the eigenvectors of the k largest eigenvalues of the adjacency matrix. It takes no steps. */
    SPECTRAL,
    /** {@link #SPECTRAL}, then the penalised-likelihood step of Gao et al. (2015): once, unless more are asked for. */
    SPECTRAL_MLE,
    /** k-means on the ratios of eigenvectors to the first (Jin, 2015). It takes no steps. */
    SCORE
}
