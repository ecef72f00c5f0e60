"""Plots.map beside scikit-learn's t-SNE, on the same points and the same clusters."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import point_sets
from defaults import against, apart, kernel_with, second_of_two, seconds_of
from harness import table
from point_sets import PointSet
from sklearn.datasets import load_digits
from sklearn.manifold import TSNE
from sklearn.neighbors import NearestNeighbors

MOST_DRAWN = 3000


def share_of_neighbours_in_cluster(places: Any, labels: Any) -> str:
    nearest = NearestNeighbors(n_neighbors=10).fit(places).kneighbors(return_distance=False)
    return f"{100 * np.mean(labels[nearest] == labels[:, None]):.1f}%"


def t_sne(rows: Any) -> tuple[float, Any]:
    return seconds_of(TSNE(random_state=0).fit_transform, rows)


def line(whole: PointSet) -> list[str]:
    points = PointSet(whole.name, np.random.default_rng(0).permutation(whole.rows)[:MOST_DRAWN], whole.k)
    with kernel_with(points) as kernel:
        kernel.run("fit = recipe(0).fit(); Chart chart;")
        ours = second_of_two(kernel, "chart = Plots.map(fit)")
        labels = np.array(json.loads(kernel.run("System.out.print(Arrays.toString(fit.labels().positions()));")))
        kernel.run("var mapper = new com.fasterxml.jackson.databind.ObjectMapper();")
        figure = kernel.run("System.out.print(mapper.writeValueAsString(chart.plotly()));")
    groups = [np.column_stack([trace["x"], trace["y"]]) for trace in json.loads(figure)["data"]]
    drawn = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
    theirs, places = apart(t_sne, points.rows)
    shares = [share_of_neighbours_in_cluster(np.vstack(groups), drawn), share_of_neighbours_in_cluster(places, labels)]
    return [str(points), *shares, against(ours, theirs)]


def report(data: Path) -> None:
    sets = [PointSet("digits", load_digits().data, 10), *point_sets.embeddings(data)]
    table("Maps", ["Data", "`Plots.map`", "t-SNE", "Seconds (speed)"], map(line, sets))
