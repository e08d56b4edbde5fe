#!/usr/bin/python3
"""Runs `h2plan place --effort thorough` on TSPLIB's p654, and compares with the best known sums.

    p654.py H2PLAN FOLDER

FOLDER holds p654.tsp and p654_best_known.csv, whose columns are the stations and the sum.
"""
import csv
import json
import subprocess
import sys
import tempfile
from pathlib import Path


def write_inputs(tsp_path: Path, scratch: Path) -> int:
    """Returns the number of points. The region is a box that leaves stations free to go anywhere."""
    rows = [line.split() for line in tsp_path.read_text().splitlines() if line[:1].isdigit()]
    lines = (f"{x},{y},1\n" for _, x, y in rows)
    (scratch / "points.csv").write_text("x,y,weight\n" + "".join(lines))
    (scratch / "box.csv").write_text('id,WKT\n1,"POLYGON ((0 0, 7000 0, 7000 7000, 0 7000, 0 0))"\n')
    return len(rows)


def main(program: str, folder: Path) -> None:
    print("stations,best_known,found,excess")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        points = write_inputs(folder / "p654.tsp", scratch)
        command = [program, "place", scratch / "box.csv", "--demand", scratch / "points.csv",
                   *"--crs local --layout optimal --effort thorough --json --quiet".split()]
        _, *rows = csv.reader((folder / "p654_best_known.csv").read_text().splitlines())
        for stations, best in rows:
            results = json.loads(subprocess.check_output([*command, "--stations", stations]))
            found = results["mean_distance_km"] * 1000 * points
            print(f"{stations},{best},{found:.4f},{found / float(best) - 1:.1e}")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
