#!/usr/bin/python3
"""Runs `h2plan place --matrix` on OR-Library's p-median graphs, and compares with their optima.

    or_library.py H2PLAN FOLDER

FOLDER holds the pmedN.txt files and pmed_optima.csv, with the columns `instance` and `optimum`.
"""
import csv
import json
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from scipy.sparse.csgraph import shortest_path


def write_matrix(graph_path: Path, matrix_path: Path) -> int:
    """Returns the number of medians. A repeated edge takes its last cost."""
    (vertices, _, medians), *edges = np.loadtxt(graph_path, dtype=int)
    lengths = np.zeros((vertices, vertices))
    for a, b, cost in edges:
        lengths[a - 1, b - 1] = lengths[b - 1, a - 1] = cost
    costs = shortest_path(lengths).astype(int).tolist()
    rows = (f"{a},{b},{c}\n" for a, row in enumerate(costs, 1) for b, c in enumerate(row, 1))
    matrix_path.write_text("origin,destination,cost\n" + "".join(rows))
    return medians


def child_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main(program: str, folder: Path) -> None:
    print("instance,optimum,objective,lower_bound,cpu_seconds")
    with tempfile.TemporaryDirectory() as scratch:
        matrix = Path(scratch) / "costs.csv"
        for row in csv.DictReader((folder / "pmed_optima.csv").read_text().splitlines()):
            medians = write_matrix(folder / f"{row['instance']}.txt", matrix)
            before = child_cpu_seconds()
            command = [program, "place", "--matrix", matrix, "--stations", str(medians), "--json"]
            found = json.loads(subprocess.check_output(command))
            print(
                f"{row['instance']},{row['optimum']},{found['objective']:g},"
                f"{found['lower_bound']:g},{child_cpu_seconds() - before:.2f}"
            )


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
