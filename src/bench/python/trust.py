"""Tables of how true the confidence and the spot checks are."""

import pandas as pd
from harness import percents, table


def calibration(lines: list[list[str]]) -> None:
    numbers = ["true", "expected", "brier", "ranking"]
    sets = pd.DataFrame(lines, columns=["name", "problem", *numbers]).astype(dict.fromkeys(numbers, float))
    sets["close"] = (sets["expected"] / sets["true"]).between(0.5, 2)
    table(
        "Calibration on real data",
        ["Problem", "Within a factor of two", "Brier score", "Ranking"],
        [
            [
                problem,
                f"{own['close'].sum()} of {len(own)}",
                f"{own['brier'].mean():.3f}",
                f"{own['ranking'].mean():.3f}",
            ]
            for problem, own in sets.groupby("problem", sort=False)
        ],
    )
    rows = [[row["name"], *percents([row["true"], row["expected"]])] for _, row in sets.iterrows()]
    table("Error %", ["Set", "True", "Expected"], rows)


def coverage(lines: list[list[str]]) -> None:
    sets = pd.DataFrame(lines).set_index(0).astype(float)
    sets.loc["mean"] = sets.mean()
    rows = [[name, *percents(row)] for name, row in sets.iterrows()]
    table("Spot checks of 100 items, %", ["Set", "Covered", "Width", "Exact width of a plain sample"], rows)
