"""The defaults' results beside those of scikit-learn, igraph and crowd-kit."""

import statistics
import subprocess
import time
from collections import defaultdict
from pathlib import Path
from typing import Any

import igraph
import numpy as np
import pandas as pd
import peers
import trust
from harness import errors, java_command, percents, table
from inputs import FOLDER
from sklearn.cluster import KMeans
from sklearn.metrics import adjusted_rand_score, silhouette_score
from sklearn.mixture import GaussianMixture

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
    found = [peers.communities(peer, ends, truth["label"].nunique())() for peer in ("sklearn", "leiden-k")]
    return [len(truth), int(ours), *(errors(labels, truth["label"]) for labels in found)]


def crowd(name: str, auto: str, paper: str, vote: str) -> list[float]:
    truth = pd.read_csv(SCRATCH / f"{name}-truth.csv", index_col="id")["label"]
    found = peers.crowd(pd.read_csv(SCRATCH / f"{name}-answers.csv").to_numpy().T, None)()
    shared = truth.index.intersection(found.index)
    return [float(auto), float(paper), float(vote), float((found[shared] != truth[shared]).mean())]


def tables(ours: list[list[str]]) -> None:
    shapes = ["spherical", "diag", "tied", "full"]
    wrong, chosen = {}, {}
    for name, round_error, elliptical_error, suggestion in ours:
        frame = pd.read_csv(SCRATCH / f"{name}.csv")
        rows, truth = frame.iloc[:, 1:-1].to_numpy(), frame["label"]
        k = truth.nunique()
        mixtures = [GaussianMixture(k, covariance_type=shape, n_init=10, random_state=0) for shape in shapes]
        theirs = [errors(mixture.fit_predict(rows), truth) / len(rows) for mixture in mixtures]
        wrong[name] = [float(round_error), float(elliptical_error), *theirs]
        splits = [KMeans(count, n_init=10, random_state=0).fit_predict(rows) for count in range(2, 16)]
        chosen[name] = [k, int(suggestion), 2 + int(np.argmax([silhouette_score(rows, split) for split in splits]))]
    rates = pd.DataFrame(wrong).T
    rates.loc["mean"] = rates.mean()
    lines = [[name, *percents(row.to_numpy())] for name, row in rates.iterrows()]
    table("Tables: error %", ["Set", "k-means", "`elliptical()`", *shapes], lines)
    counts = pd.DataFrame(chosen).T
    counts.loc["within one"] = (counts.sub(counts[0], axis=0).abs() <= 1).sum()
    table("Tables: k", ["Set", "Classes", "Lloyd", "Silhouette"], counts.itertuples())


def wild_network(data: Path, name: str) -> tuple[Any, Any]:
    truth = pd.read_csv(data / "wild-networks" / f"{name}-truth.csv")
    edges = pd.read_csv(data / "wild-networks" / f"{name}-edges.csv").to_numpy()[:, :2]
    return pd.Index(truth.iloc[:, 0]).get_indexer(edges.ravel()).reshape(-1, 2).T, truth.iloc[:, 1]


def wild_networks(data: Path, ours: dict[str, list[list[str]]]) -> None:
    scores = {}
    for name, told, other_seeds, untold in ours["wild"]:
        ends, truth = wild_network(data, name)
        leiden = [
            adjusted_rand_score(truth, peers.communities(peer, ends, truth.nunique())())
            for peer in ("leiden-k", "leiden")
        ]
        scores[name] = [float(told), float(other_seeds), leiden[0], float(untold), leiden[1]]
    frame = pd.DataFrame(scores).T
    frame.loc["mean"] = frame.mean()
    header = ["Set", "Lloyd", "Five other seeds", "Leiden", "Lloyd without k", "Leiden without k"]
    table("Wild networks: ARI", header, frame.map("{:.3f}".format).itertuples())
    ends = wild_network(data, "internet")[0]
    lines = []
    for k, seconds, modularity in ours["internet"]:
        job = peers.communities("leiden-first-k", ends, int(k))
        start = time.perf_counter()
        labels = job()
        ratio = (time.perf_counter() - start) / float(seconds)
        theirs = igraph.Graph(len(labels), ends.T).simplify().modularity(labels)
        lines.append([k, f"{float(seconds):.2f}", f"{ratio:.1f}", f"{float(modularity):.3f}", f"{theirs:.3f}"])
    table("The internet", ["k", "Seconds", "Leiden's search over that", "Modularity", "Leiden's"], lines)


def report(java: str, data: Path) -> None:
    SCRATCH.mkdir(exist_ok=True)
    command = [*java_command(java), "-Dfile.encoding=UTF-8", "io.lloyd.bench.Accuracy", str(data), str(SCRATCH)]
    ours: dict[str, list[list[str]]] = defaultdict(list)
    for line in subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout.splitlines():
        ours[line.split("\t")[0]].append(line.split("\t")[1:])
    header = ["Set", "Lloyd", "ms", "scikit-learn, ten starts", "ms"]
    table("Points: seeds within 0.5% of the reference cost", header, [points(data, *row) for row in ours["points"]])
    tables(ours["table"])
    wild_networks(data, ours)

    tools = ["Lloyd", "scikit-learn spectral", "igraph Leiden, told k"]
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
    means = pd.DataFrame({"the paper's five": crowds.head(5).mean(), "all thirteen": crowds.mean()}).T
    rows = [[name, *percents(row.to_numpy())] for name, row in pd.concat([crowds, means]).iterrows()]
    methods = ["Lloyd", "CrowdLloyd", "Vote", "crowd-kit Dawid-Skene"]
    table("Crowds: error %", ["Set", *methods], rows)
    panels = pd.DataFrame({row[0]: crowd(*row) for row in ours["judges"]}).T
    sizes = panels.groupby(lambda name: name.split("-")[0], sort=False)
    rows = [[name, *percents([*own.mean(), (own[0] - own[2]).max()])] for name, own in sizes]
    table("Judges: mean error %", ["Panel", *methods, "Lloyd less the vote, at worst"], rows)

    trust.calibration(ours["trust"])
    trust.coverage(ours["spot"])
    table("Choosing k", ["Data", "True", "Suggested"], ours["k"])
