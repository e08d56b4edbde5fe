#!/usr/bin/python3
"""Runs `h2plan place --matrix` on TSPLIB's point sets, and compares with the best known sums.

    tsplib.py H2PLAN FOLDER [INSTANCE]...

FOLDER holds the .tsp files and tsplib_best_known.csv, whose columns are `instance`, `p` and
`best_known`. Every point is a client and a site, and each distance is rounded down.
"""
import csv
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np


def write_matrix(tsp_path: Path, matrix_path: Path) -> None:
    lines = tsp_path.read_text().splitlines()
    points = np.array([line.split()[1:] for line in lines if line.strip()[:1].isdigit()], float)
    with matrix_path.open("w") as matrix:
        matrix.write("origin,destination,cost\n")
        for origin, point in enumerate(points):
            costs = np.sqrt(((points - point) ** 2).sum(axis=1)).astype(int).tolist()
            matrix.writelines(f"{origin},{site},{cost}\n" for site, cost in enumerate(costs))


def main(program: str, folder: Path, instances: list[str]) -> None:
    print("instance,stations,best_known,objective,lower_bound,excess")
    with tempfile.TemporaryDirectory() as scratch:
        for row in csv.DictReader((folder / "tsplib_best_known.csv").read_text().splitlines()):
            name, stations, best = row["instance"], row["p"], float(row["best_known"])
            matrix = Path(scratch) / f"{name}.csv"
            if instances and name not in instances:
                continue
            if not matrix.exists():
                write_matrix(folder / f"{name}.tsp", matrix)
            command = [program, "place", "--matrix", str(matrix), "--stations", stations]
            found = json.loads(subprocess.check_output([*command, "--json", "--quiet"]))
            print(f"{name},{stations},{best:.0f},{found['objective']:.0f},"
                  f"{found['lower_bound']:.0f},{found['objective'] / best - 1:.4%}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), sys.argv[3:])
