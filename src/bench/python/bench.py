"""Compares Lloyd with other tools, and prints the tables of docs/speed.md and docs/accuracy.md."""

import argparse
import os
import warnings
from pathlib import Path

PARTS = ["defaults", "maps", "speed", "scale", "read", "stop", "accuracy", "sweep"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--java", default="java")
    parser.add_argument("--other-java", help="the java command of a second JDK to time k-means on")
    parser.add_argument("--seed", type=int, default=1, help="the seed of the sweep; the unit tests use 0")
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; all by default")
    arguments = parser.parse_args()
    parts = arguments.parts or PARTS
    if not set(parts) <= set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")
    data = Path(os.environ.get("LLOYD_DATA", ".")) / "benchmarks"
    if {"defaults", "maps", "accuracy"} & set(parts) and not data.is_dir():
        parser.error("defaults, maps and accuracy need the public sets in $LLOYD_DATA/benchmarks; see docs/accuracy.md")

    # These would hold the peers to an old BLAS kernel, and must be gone before NumPy loads.
    for name in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
        os.environ.pop(name, None)
    import accuracy
    import defaults
    import maps
    import speed
    import sweep

    warnings.simplefilter("ignore")
    if "defaults" in parts:
        defaults.report(data)
    if "maps" in parts:
        maps.report(data)
    if "speed" in parts:
        speed.kmeans(arguments.java, arguments.other_java)
        speed.others(arguments.java)
    if "scale" in parts:
        speed.scale(arguments.java)
    if "read" in parts:
        speed.read(arguments.java)
    if "stop" in parts:
        speed.stop(arguments.java)
    if "accuracy" in parts:
        accuracy.report(arguments.java, data)
    if "sweep" in parts:
        sweep.report(arguments.seed)


if __name__ == "__main__":
    main()
