"""The points on which the default calls are timed: real sets, and three simulated shapes."""

import gzip
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from sklearn.datasets import load_sample_image

FASHION = Path("/usr/share/datasets/fashion-mnist/train-images-idx3-ubyte.gz")
IDX_HEADER_BYTES = 16


@dataclass(frozen=True)
class PointSet:
    name: str
    rows: Any
    k: int
    truth: Any = None

    def __str__(self) -> str:
        return f"{self.name}, {len(self.rows):,} x {self.rows.shape[1]}, k = {self.k}"


def embeddings(data: Path) -> Iterator[PointSet]:
    """Sentences, each set with the number of its classes for k."""
    for name in ("tweets", "banking", "stack", "agnews"):
        truth = np.loadtxt(data / "embeddings" / f"{name}-truth.csv", str, delimiter=",", skiprows=1, usecols=1)
        yield PointSet(name, np.load(data / "embeddings" / f"{name}.npy").astype(float), len(set(truth)), truth)


def real(data: Path) -> Iterator[PointSet]:
    if not FASHION.exists():
        sys.exit(f"{FASHION} is missing. Install Debian's dataset-fashion-mnist.")
    yield from embeddings(data)
    pixels = np.frombuffer(gzip.decompress(FASHION.read_bytes()), np.uint8, offset=IDX_HEADER_BYTES)
    yield PointSet("Fashion-MNIST", pixels.reshape(-1, 28 * 28) / 255, 10)
    for name in ("china", "flower"):
        yield PointSet(f"{name}.jpg", load_sample_image(f"{name}.jpg").reshape(-1, 3) / 255, 16)


def at_other_k(data: Path) -> Iterator[PointSet]:
    other = {"tweets": 30, "banking": 150, "stack": 100, "agnews": 40, "Fashion-MNIST": 50, "china.jpg": 64}
    return (PointSet(own.name, own.rows, other.get(own.name, 5)) for own in real(data))


def simulated() -> Iterator[PointSet]:
    """Clusters that overlap, or none."""
    random = np.random.default_rng(1)
    logs = 0.5 * random.normal(size=(6, 12))[random.integers(6, size=200_000)] + 0.6 * random.normal(size=(200_000, 12))
    yield PointSet("log-normal", (np.exp(logs) - np.exp(logs).mean(axis=0)) / np.exp(logs).std(axis=0), 6)
    topics = 0.45 * random.normal(size=(50, 40))[random.integers(50, size=50_000)] + random.normal(size=(50_000, 40))
    texts = topics @ random.normal(size=(40, 384)) + 4 * random.normal(size=(50_000, 384))
    yield PointSet("topics", texts / np.linalg.norm(texts, axis=1, keepdims=True), 50)
    yield PointSet("uniform", random.random((300_000, 10)), 8)
