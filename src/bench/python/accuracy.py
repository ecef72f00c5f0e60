"""The defaults' results beside those of scikit-learn, igraph and crowd-kit."""

import statistics
import subprocess
import time
from collections import defaultdict
from pathlib import Path

import numpy as np
import pandas as pd
import peers
from harness import errors, java_command, table
from inputs import FOLDER
from sklearn.cluster import KMeans

SEEDS = 20
SCRATCH = FOLDER / "sets"


def points(data: Path, name: str, reference: str, reached: str, seconds: str) -> list[str]:
    rows = np.loadtxt(data / "points" / f"{name}.data.gz")
    k = int(np.loadtxt(data / "points" / f"{name}.labels0.gz").max())
    times: list[float] = []
    hits = 0
    while len(times) < SEEDS and sum(times) < 30:
        start = time.perf_counter()
        hits += KMeans(k, n_init=10, random_state=len(times)).fit(rows).inertia_ <= 1.005 * float(reference)
        times.append(time.perf_counter() - start)
    return [
        name,
        f"{reached} of {SEEDS}",
        f"{1000 * float(seconds):.0f}",
        f"{hits} of {len(times)}",
        f"{1000 * statistics.median(times):.0f}",
    ]


def network(name: str, ours: str) -> list[int]:
    """The number of nodes, and each tool's errors."""
    truth = pd.read_csv(SCRATCH / f"{name}-truth.csv").sort_values("id")
    ends = np.searchsorted(truth["id"], pd.read_csv(SCRATCH / f"{name}-edges.csv").to_numpy().T)
    found = [peers.communities(peer, ends, truth["label"].nunique())() for peer in ("sklearn", "leiden")]
    return [len(truth), int(ours), *(errors(labels, truth["label"]) for labels in found)]


def crowd(name: str, auto: str, paper: str) -> list[float]:
    truth = pd.read_csv(SCRATCH / f"{name}-truth.csv", index_col="id")["label"]
    found = peers.crowd(pd.read_csv(SCRATCH / f"{name}-answers.csv").to_numpy().T, None)()
    shared = truth.index.intersection(found.index)
    return [float(auto), float(paper), float((found[shared] != truth[shared]).mean())]


def percents(values: np.ndarray) -> list[str]:
    return [f"{100 * value:.2f}" for value in values]


def report(java: str, data: Path) -> None:
    SCRATCH.mkdir(exist_ok=True)
    command = [*java_command(java), "-Dfile.encoding=UTF-8", "io.lloyd.bench.Accuracy", str(data), str(SCRATCH)]
    ours: dict[str, list[list[str]]] = defaultdict(list)
    for line in subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout.splitlines():
        ours[line.split("\t")[0]].append(line.split("\t")[1:])
    header = ["Set", "Lloyd", "ms", "scikit-learn, ten starts", "ms"]
    table("Points: seeds within 0.5% of the reference cost", header, [points(data, *row) for row in ours["points"]])

    tools = ["Lloyd", "scikit-learn spectral", "igraph Leiden"]
    real = pd.DataFrame({row[0]: network(*row) for row in ours["network"]}).T
    real.loc["all six"] = real.sum()
    table("Networks: errors", ["Set", "Nodes", *tools], real.itertuples())
    simulated = pd.DataFrame({row[0]: network(*row) for row in ours["simulation"]}).T
    sums = simulated.groupby(lambda name: name.split("-")[0]).sum()
    table(
        "Block models: error %, 10 trials",
        ["Setting", *tools],
        [[name, *percents(row.to_numpy()[1:] / row[0])] for name, row in sums.iterrows()],
    )

    crowds = pd.DataFrame({row[0]: crowd(*row) for row in ours["crowd"]}).T
    means = pd.DataFrame({"the paper's five": crowds.head(5).mean(), "all twelve": crowds.mean()}).T
    rows = [[name, *percents(row.to_numpy())] for name, row in pd.concat([crowds, means]).iterrows()]
    table("Crowds: error %", ["Set", "Lloyd", "CrowdLloyd", "crowd-kit Dawid-Skene"], rows)

    table("The diagnosis on simulated data", ["Data", "Check", "Trials"], ours["check"])
    table(
        "The diagnosis on real data: error %",
        ["Set", "True", "Expected"],
        [[row[0], *percents(np.array(row[1:], float))] for row in ours["trust"]],
    )
    table("Choosing k", ["Data", "True", "Suggested"], ours["k"])
