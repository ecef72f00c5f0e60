"""Time and memory beside the peers."""

import dataclasses
import statistics
import subprocess
import sys

import inputs
import numpy as np
from harness import PYTHON, VECTORS, Result, errors, java_command, measure, required, table, timed
from inputs import FOLDER, SHAPES, Input

PEERS = ["sklearn-lloyd-64", "sklearn-lloyd-32", "faiss"]
ROUNDS = 3

# A command, the name that it knows the contender by, and the runs in each round.
Contender = tuple[list[str], str, int]


def race(data: Input, contenders: dict[str, Contender], rounds: int = ROUNDS) -> dict[str, Result]:
    """Takes turns, so that a machine whose speed drifts treats all alike."""
    turns = [
        {name: required(measure(how[0], how[1], data, how[2])) for name, how in contenders.items()}
        for _ in range(rounds)
    ]
    return {
        name: dataclasses.replace(
            turns[0][name],
            first=statistics.median(turn[name].first for turn in turns),
            peak_megabytes=statistics.median(turn[name].peak_megabytes for turn in turns),
            warm=[seconds for turn in turns for seconds in turn[name].warm or [turn[name].first]],
        )
        for name in contenders
    }


def kmeans(java: str, other_java: str | None) -> None:
    contenders: dict[str, Contender] = {"Lloyd": (timed(java), "lloyd", 6)}
    contenders |= {peer: (PYTHON, peer, 2) for peer in PEERS}
    if other_java:
        contenders["Lloyd, other JDK"] = (timed(other_java), "lloyd", 6)
    rows = []
    for n, d, k, noise in SHAPES:
        results = race(inputs.mixture(n, d, k, noise), contenders, 2)
        ours = results.pop("Lloyd")
        if not np.array_equal(results[PEERS[0]].labels, ours.labels):
            sys.exit(f"{PEERS[0]} disagrees with Lloyd on {n} by {d}")
        ratios = (f"{result.seconds / ours.seconds:.1f}×" for result in results.values())
        rows.append([f"{n:,} × {d}, k = {k}", f"{ours.seconds:.2f}", f"{ours.first:.2f}", *ratios])
    table(
        "k-means: seconds, and each peer's time over Lloyd's",
        ["Data", "Lloyd", "First call", *list(contenders)[1:]],
        rows,
    )


def others(java: str) -> None:
    lloyd = timed(java)
    network = inputs.network(200_000, 2_000_000)
    crowd = inputs.crowd(1_000_000)
    jobs: list[tuple[str, Input, dict[str, Contender]]] = [
        (
            "Communities",
            network,
            {
                "Lloyd": (lloyd, "lloyd", 6),
                "igraph Leiden": (PYTHON, "leiden", 1),
                "scikit-learn LOBPCG": (PYTHON, "sklearn-lobpcg", 1),
            },
        ),
        (
            "Crowd",
            crowd,
            {
                "Lloyd EM": (lloyd, "MAJORITY_EM", 12),
                "Lloyd CrowdLloyd": (lloyd, "CROWD_LLOYD", 12),
                "crowd-kit": (PYTHON, "crowd-kit", 1),
            },
        ),
    ]
    rows = []
    for title, data, contenders in jobs:
        results = race(data, contenders, 1)
        ours = next(iter(results.values()))
        for name, result in results.items():
            wrong = errors(result.labels, ours.labels if data.truth is None else data.truth)
            check = f"{wrong} labels differ" if data.truth is None else f"{wrong / len(data.truth):.3%} wrong"
            times = [f"{result.seconds:.3f}", f"{result.seconds / ours.seconds:.1f}×", f"{result.first:.2f}"]
            rows.append([title, name, *times, f"{result.peak_megabytes:.0f}", check])
    table("Other jobs", ["Job", "Tool", "Warm s", "Ratio", "First s", "Peak MB", "Result"], rows)


def fits(java: str, name: str, data: Input, megabytes: float) -> str:
    done = measure(timed(java, [VECTORS, f"-Xmx{megabytes:.0f}m"]), name, data, 1, labels=False)
    return f"{'fits' if done else 'does not fit'} in {megabytes:.0f} MB"


def scale(java: str) -> None:
    jobs = [
        (
            "k-means, d = 32",
            "lloyd",
            inputs.mixture(*SHAPES[1]),
            inputs.mixture(10_000_000, 32, 64, 1),
            2 * 8 * 32 * 1e7,
        ),
        ("Communities", "lloyd", inputs.network(200_000, 2_000_000), inputs.network(2_000_000, 20_000_000), 50 * 2e7),
        ("EM", "MAJORITY_EM", inputs.crowd(1_000_000), inputs.crowd(10_000_000), 50 * 1e7),
    ]
    rows = []
    for title, name, small, large, allowance in jobs:
        # The small job runs before and after the large one, and all runs that count are warm.
        before, ten, after = (
            required(measure(timed(java), name, data, runs, labels=False))
            for data, runs in [(small, 8), (large, 5), (small, 8)]
        )
        one = dataclasses.replace(before, warm=before.warm + after.warm)
        growth = (ten.seconds / ten.iterations) / (one.seconds / one.iterations)
        times = [f"{result.seconds:.2f} ({result.iterations})" for result in (one, ten)]
        rows.append([title, *times, f"{growth:.1f}×", fits(java, name, large, (ten.held_bytes + allowance) / 2**20)])
    table(
        "Ten times the data",
        ["Job", "Seconds (steps)", "At ten times", "Per step", "Caller's copy plus allowance"],
        rows,
    )
    largest = [
        [f"{n:,}", fits(java, str(n), Input("largest", FOLDER, 32, 32), 16384)] for n in (36_000_000, 40_000_000)
    ]
    table("The largest k-means job, d = 32", ["Points", "Heap"], largest)


def read(java: str) -> None:
    rows = []
    for count in (100_000, 1_000_000):
        results = race(inputs.csv(count), {name: (timed(java), name, 5) for name in ["lloyd", "tablesaw"]}, 2)
        rows.append([f"{count:,}", *(f"{result.seconds:.2f}" for result in results.values())])
    table("Reading rows of ten numbers, in seconds", ["Rows", "Lloyd", "Tablesaw"], rows)
    print("\nA million rows, against twice their array:", fits(java, "lloyd", inputs.csv(1_000_000), 2 * 80e6 / 2**20))


def stop(java: str) -> None:
    subprocess.run([*java_command(java), "-Dfile.encoding=UTF-8", "io.lloyd.bench.Stops", str(FOLDER)], check=True)
