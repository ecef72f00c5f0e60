"""Times one Python peer on one job; the twin of Timed.java, with the same arguments and output."""

import json
import sys
import time
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

ITERATIONS = 20
PATIENCE_SECONDS = 15

# Runs the peer, and returns its labels. Loading the data into the peer's own types is not timed.
Job = Callable[[], Any]


def kmeans(peer: str, path: str, columns: int, k: int) -> Job:
    points = np.fromfile(path).reshape(-1, columns).astype(np.float64 if peer.endswith("64") else np.float32)
    if peer == "faiss":
        import faiss

        def run_faiss() -> Any:
            model = faiss.Kmeans(columns, k, niter=ITERATIONS, max_points_per_centroid=len(points))
            model.train(points, init_centroids=points[:k].copy())
            return model.assign(points)[1]

        return run_faiss
    from sklearn.cluster import KMeans

    algorithm = peer.split("-")[1]
    return lambda: KMeans(k, init=points[:k], n_init=1, max_iter=ITERATIONS, tol=0, algorithm=algorithm).fit_predict(
        points
    )


def leiden_for(graph: Any, k: int, patient: bool) -> Any:
    """Leiden's labels at a resolution that gives k groups, or the nearest number in twenty bisections.

    The first such split may only chip off a few nodes. A patient search goes on upwards, and keeps the most modular.
    """
    low, high, resolution = 0.0, np.inf, 1.0
    found = []
    for _ in range(20):
        found.append(graph.community_leiden(objective_function="modularity", resolution=resolution))
        if len(found[-1]) == k and not patient:
            break
        low, high = (resolution, high) if len(found[-1]) <= k else (low, resolution)
        resolution = 2 * low if np.isinf(high) else (low + high) / 2
    return min(found, key=lambda groups: (abs(len(groups) - k), -graph.modularity(groups))).membership


def communities(peer: str, ends: Any, k: int) -> Job:
    n = int(ends.max()) + 1
    if peer.startswith("leiden"):
        import random

        import igraph

        random.seed(0)
        graph = igraph.Graph(n, ends.T).simplify()
        if peer != "leiden":
            return lambda: leiden_for(graph, k, patient=peer == "leiden-k")
        return lambda: graph.community_leiden(objective_function="modularity").membership
    from scipy.sparse import coo_matrix
    from sklearn.cluster import SpectralClustering

    arcs = coo_matrix((np.ones(ends.shape[1]), (ends[0], ends[1])), shape=(n, n)).tocsr()
    adjacency = ((arcs + arcs.T) > 0).astype(float)
    solver = "lobpcg" if peer == "sklearn-lobpcg" else None
    return lambda: SpectralClustering(k, affinity="precomputed", eigen_solver=solver, random_state=0).fit_predict(
        adjacency
    )


def crowd(columns: Any, iterations: int | None) -> Job:
    """crowd-kit's Dawid-Skene: that many iterations exactly, or with None its own defaults."""
    import pandas as pd
    from crowdkit.aggregation import DawidSkene

    answers = pd.DataFrame({"task": columns[0], "worker": columns[1], "label": columns[2]})
    settings = {} if iterations is None else {"n_iter": iterations, "tol": -np.inf}
    return lambda: DawidSkene(**settings).fit_predict(answers).sort_index()


def main() -> None:
    warnings.simplefilter("ignore")
    kind, peer, path, columns, k, runs, labels_out = sys.argv[1:]
    if kind == "network":
        job = communities(peer, np.fromfile(path, np.int32).reshape(2, -1), int(k))
    elif kind == "crowd":
        job = crowd(np.fromfile(path, np.int32).reshape(3, -1), ITERATIONS)
    else:
        job = kmeans(peer, path, int(columns), int(k))
    seconds: list[float] = []
    while len(seconds) < int(runs) and sum(seconds) < PATIENCE_SECONDS:
        start = time.perf_counter()
        labels = job()
        seconds.append(time.perf_counter() - start)
    np.asarray(labels, np.int32).tofile(labels_out)
    print(json.dumps({"seconds": seconds, "iterations": ITERATIONS, "held": 0}))


if __name__ == "__main__":
    main()
