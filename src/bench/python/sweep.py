"""Runs the unit tests' sweep over situations with more draws, larger data and other seeds."""

import subprocess
import sys

from harness import table


def report(seed: int) -> None:
    settings = [f"-Dsweep.seed={seed}", "-Dsweep.times=3", "-Dsweep.items=100000"]
    command = ["mvn", "-B", "-q", "-Dquick", "test", "-Dtest=*SweepTest", *settings]
    run = subprocess.run(command, check=False, stdout=subprocess.PIPE, encoding="utf-8")
    # Maven may put colour codes before the first line.
    laws = [line.split("\t")[1:] for line in run.stdout.splitlines() if "law\t" in line]
    table("The sweep", ["Law", "Held in"], sorted(laws))
    if run.returncode:
        sys.exit(run.stdout)
