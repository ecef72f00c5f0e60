"""The points on which the default calls are timed."""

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


def with_few_clusters(data: Path) -> Iterator[PointSet]:
    return (PointSet(own.name, own.rows, 8) for own in embeddings(data))
