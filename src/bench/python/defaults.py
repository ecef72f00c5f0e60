"""The calls that a user makes, with no settings, timed in a fresh kernel for each set."""

import json
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any

import numpy as np
import point_sets
from harness import errors, table
from inputs import FOLDER
from kernel import Kernel, fresh_kernel
from point_sets import PointSet
from sklearn.cluster import KMeans
from sklearn.metrics import pairwise_distances_argmin_min, silhouette_score
from sklearn.mixture import GaussianMixture
from sklearn.neighbors import NearestNeighbors

SEEDS = range(3)
IDLE_SECONDS = 10


def scikit_learn(rows: Any, k: int, seed: int) -> Any:
    return KMeans(k, random_state=seed).fit(rows).cluster_centers_


def faiss_kmeans(rows: Any, k: int, seed: int) -> Any:
    import faiss

    model = faiss.Kmeans(rows.shape[1], k, seed=seed, min_points_per_centroid=1)
    model.train(rows)
    return model.centroids


def super_kmeans(rows: Any, k: int, seed: int) -> Any:
    from superkmeans import SuperKMeans

    return SuperKMeans(n_clusters=k, dimensionality=rows.shape[1], seed=seed).train(rows)


def seconds_of(call: Callable[..., Any], *arguments: Any) -> tuple[float, Any]:
    start = time.perf_counter()
    result = call(*arguments)
    return time.perf_counter() - start, result


def apart(call: Callable[..., Any], *arguments: Any) -> Any:
    """In a process of its own: once faiss and SuperKMeans are imported, scikit-learn can take twice as long."""
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        return process.submit(call, *arguments).result()


def peer(fit: Callable[[Any, int, int], Any], points: PointSet, precision: type) -> tuple[float, float]:
    """The median seconds and cost. The cost is that of all the points, which faiss and SuperKMeans do not label."""
    rows: Any = points.rows.astype(precision)
    runs = [seconds_of(fit, rows, points.k, seed) for seed in SEEDS]
    distances = (pairwise_distances_argmin_min(points.rows, centers.astype(float))[1] for _, centers in runs)
    return median(seconds for seconds, _ in runs), median(float(each @ each) for each in distances)


@contextmanager
def kernel_with(points: PointSet) -> Iterator[Kernel]:
    """Its recipe(seed) starts from a matrix, so that Lloyd's times include Points.of."""
    path = FOLDER / "defaults.npy"
    np.save(path, points.rows)
    with fresh_kernel() as kernel:
        kernel.run(f"""
            var rows = Points.read("{path.as_posix()}").matrix();
            ClusterRecipe recipe(long seed) {{ return Lloyd.cluster(Points.of(rows)).k({points.k}).seed(seed); }}
            ClusterFit fit;""")
        time.sleep(IDLE_SECONDS)
        yield kernel


def warm_fits(kernel: Kernel) -> tuple[float, float]:
    """The median seconds and cost, after two fits that are not timed."""
    kernel.run("recipe(-1).fit(); fit = recipe(-2).fit();")
    runs = [(kernel.seconds(f"fit = recipe({seed}).fit()"), kernel.number("fit.cost()")) for seed in SEEDS]
    return median(seconds for seconds, _ in runs), median(cost for _, cost in runs)


def second_of_two(kernel: Kernel, statements: str) -> float:
    kernel.seconds(statements)
    return kernel.seconds(statements)


def fits(title: str, sets: Iterable[PointSet]) -> None:
    lines, ratios = [], []
    for points in sets:
        with kernel_with(points) as kernel:
            first = kernel.seconds("fit = recipe(0).fit()")
            warm, cost = warm_fits(kernel)
            later = []
            for seed in range(2):
                kernel.run(f"fit = recipe({seed}).fit();")
                later.append(kernel.seconds("fit.table(); fit.diagnose()"))
        peers = [apart(peer, scikit_learn, points, float)]
        peers += [apart(peer, fit, points, np.float32) for fit in (faiss_kmeans, super_kmeans)]
        ratios.append([peers[0][0] / warm, first / warm, *(seconds / peers[0][0] for seconds in later[1:])])
        cells = [f"{seconds:.2f}, {100 * (theirs / cost - 1):+.2f}%" for seconds, theirs in peers]
        lines.append([str(points), f"{warm:.2f}", *cells, *times(ratios[-1])])
    means = times([geometric_mean(column) for column in zip(*ratios, strict=True)])
    header = ["Data", "Lloyd", "scikit-learn", "faiss", "SuperKMeans", "Speed", "First call", "Diagnosis"]
    table(title, header, [*lines, ["Geometric mean", "", "", "", "", *means]])


def times(ratios: Sequence[float]) -> list[str]:
    return [f"{ratio:.1f}x" for ratio in ratios]


def against(ours: float, theirs: float) -> str:
    return f"{ours:.2f} ({theirs / ours:.1f}x)"


def loop_over_k(rows: Any, largest: int) -> None:
    for k in range(2, largest + 1):
        silhouette_score(rows, KMeans(k, random_state=0).fit_predict(rows), sample_size=2000, random_state=0)


def other_calls_of_scikit_learn(points: PointSet, largest: int) -> list[float]:
    return [
        seconds_of(GaussianMixture(points.k, random_state=0).fit, points.rows)[0],
        seconds_of(loop_over_k, points.rows, largest)[0],
        seconds_of(NearestNeighbors(n_neighbors=15).fit(points.rows).kneighbors)[0],
    ]


def other_calls(sets: Iterable[PointSet]) -> None:
    """chooseK looks half as far again as the number of classes, as someone who did not know it might."""
    lines = []
    for points in sets:
        largest = points.k * 3 // 2
        with kernel_with(points) as kernel:
            ours = [
                second_of_two(kernel, "recipe(0).elliptical().fit()"),
                second_of_two(kernel, f"Lloyd.cluster(Points.of(rows)).chooseK({largest})"),
                second_of_two(kernel, "Network.ofNeighbours(Points.of(rows), 15)"),
            ]
            kernel.run(f"""var graph = Lloyd.communities(Network.ofNeighbours(Points.of(rows), 15)).k({points.k});""")
            printed = [
                kernel.run(f"System.out.print(Arrays.toString({recipe}.fit().labels().positions()));")
                for recipe in ("recipe(0)", "graph")
            ]
            wrong = [errors(json.loads(labels), points.truth) for labels in printed]
        theirs = apart(other_calls_of_scikit_learn, points, largest)
        shares = [f"{100 * count / len(points.rows):.1f}%" for count in wrong]
        lines.append([str(points), *map(against, ours, theirs), *shares])
    header = ["Data", "`elliptical()`", "`chooseK`", "`ofNeighbours`", "Wrong by `fit()`", "Wrong by communities"]
    table("Other calls", header, lines)


def report(data: Path) -> None:
    fits("The default fit on real data", point_sets.real(data))
    fits("With few clusters", point_sets.with_few_clusters(data))
    other_calls(point_sets.embeddings(data))
