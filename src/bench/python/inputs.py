"""The seeded inputs of the speed benchmarks, written once under target/bench."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

FOLDER = Path(__file__).resolve().parents[3] / "target" / "bench"
SHAPES = [(1_000_000, 2, 100, 0.15), (1_000_000, 32, 64, 1), (100_000, 128, 256, 2), (60_000, 784, 10, 8)]


@dataclass(frozen=True)
class Input:
    job: str
    path: Path
    columns: int
    k: int
    truth: Any = None


def mixture(n: int, d: int, k: int, noise: float) -> Input:
    path = FOLDER / f"points-{n}-{d}.f64"
    if not path.exists():
        random = np.random.default_rng(1)
        centers = random.normal(size=(k, d))
        with path.open("wb") as out:
            for first in range(0, n, 100_000):
                rows = min(100_000, n - first)
                (centers[random.integers(k, size=rows)] + noise * random.normal(size=(rows, d))).tofile(out)
    return Input("kmeans", path, d, k)


def network(n: int, edges: int, k: int = 10) -> Input:
    """60% of the edges are placed within a community, and the rest anywhere."""
    random = np.random.default_rng(1)
    starts = random.integers(n, size=edges)
    inside = random.integers(n // k, size=edges) * k + starts % k
    ends = np.where(random.random(edges) < 0.6, inside, random.integers(n, size=edges))
    names = random.permutation(n)
    path = FOLDER / f"edges-{n}.i32"
    names[np.stack([starts, ends])].astype(np.int32).tofile(path)
    return Input("network", path, 2, k, np.argsort(names) % k)


def crowd(answers: int, workers: int = 2000, k: int = 4) -> Input:
    """Five different workers for each item, right 40% to 90% of the time, in shuffled rows."""
    random = np.random.default_rng(1)
    truth = random.integers(k, size=answers // 5)
    item = np.arange(answers) // 5
    worker = random.integers(workers // 5, size=answers) * 5 + np.arange(answers) % 5
    right = random.random(answers) < random.uniform(0.4, 0.9, workers)[worker]
    label = np.where(right, truth[item], (truth[item] + random.integers(1, k, size=answers)) % k)
    path = FOLDER / f"answers-{answers}.i32"
    np.stack([item, worker, label])[:, random.permutation(answers)].astype(np.int32).tofile(path)
    return Input("crowd", path, 3, k, truth)


def csv(rows: int) -> Input:
    path = FOLDER / f"rows-{rows}.csv"
    if not path.exists():
        values = np.random.default_rng(1).normal(size=(rows, 10))
        np.savetxt(path, values, fmt="%.6f", delimiter=",", header=",".join("abcdefghij"), comments="")
    return Input("read", path, 10, 0)
