"""Times `place --goal` on public problems, beside SciPy's HiGHS on the textbook models.

    goals.py H2PLAN DATASETS [--highs-seconds N] [--graphs pmed1,pmed3] [SECTION]...

Times are CPU seconds on one thread. h2plan's are for the whole command, with reading the matrix;
HiGHS's are for the solve alone. Its limit is by the clock, so where it stops unfinished the table
gives the CPU time that it had. With --highs-seconds 0 it is left out.
"""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, Optional

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse.csgraph import shortest_path
from shapely.geometry import Point, shape
from shapely.ops import unary_union
from shapely.prepared import prep


class Run(NamedTuple):
    results: dict
    seconds: float
    peak_mb: float


class Solved(NamedTuple):
    optimum: Optional[float]  # None where time ran out
    seconds: float


class Matrix(NamedTuple):
    path: Path
    costs: np.ndarray
    weights: np.ndarray


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_headings(*headings: str) -> None:
    print()
    print_row(*headings)
    print_row(*["---"] * len(headings))


@dataclass
class Bench:
    sections = ["san_francisco", "centres", "covers", "yokohama"]

    program: str
    datasets: Path
    scratch: Path
    highs_seconds: float
    chosen_graphs: list[str]  # all, if it is empty

    def place(self, *words: object) -> Run:
        timed = ["time", "--format", "%U %S %M", self.program, "place", "--json", "--threads", "1"]
        done = subprocess.run([*timed, *map(str, words)], capture_output=True, text=True)
        if done.returncode != 0:
            sys.exit(done.stderr)
        user, system, peak_kib = map(float, done.stderr.split()[-3:])
        return Run(json.loads(done.stdout), user + system, peak_kib * 1024 / 1e6)

    def highs(self, objective: Any, whole: int, rows: list[Any], upper: Any = 1) -> Solved:
        """Minimises, with the first `whole` variables binary."""
        if self.highs_seconds == 0:
            return Solved(None, 0)
        start = time.process_time()
        found = milp(objective, integrality=np.arange(len(objective)) < whole,
                     bounds=Bounds(0, upper), constraints=rows,
                     options={"time_limit": self.highs_seconds, "mip_rel_gap": 0})
        return Solved(abs(found.fun) if found.status == 0 else None, time.process_time() - start)

    def highs_cover(self, matrix: Matrix, within: float, stations: int, share: float) -> Solved:
        """Church and ReVelle's model; with no number of stations, the fewest for the share."""
        origins, sites = matrix.costs.shape
        near = sparse.csr_matrix(matrix.costs <= within, dtype=float)
        if share == 1:
            return self.highs(np.ones(sites), sites, [LinearConstraint(near, 1, np.inf)])
        count = np.r_[np.ones(sites), np.zeros(origins)]
        covered = np.r_[np.zeros(sites), matrix.weights]
        links = LinearConstraint(sparse.hstack([near, -sparse.eye(origins)]), 0, np.inf)
        if stations:
            return self.highs(-covered, sites, [links, LinearConstraint(count, stations, stations)])
        enough = LinearConstraint(covered, share * matrix.weights.sum(), np.inf)
        return self.highs(count, sites, [links, enough])

    def highs_assignment(self, matrix: Matrix, stations: int, goal: str) -> Solved:
        """The p-median or the p-centre, with a variable for each pair and one for the longest."""
        # The model of a larger graph takes HiGHS gigabytes, and it does not finish.
        if self.highs_seconds == 0 or matrix.costs.size > 200 * 200:
            return Solved(None, 0)
        origins, sites = matrix.costs.shape
        each = sparse.kron(sparse.eye(origins), np.ones((1, sites)))
        trips = each.multiply(matrix.costs.ravel())
        opens = sparse.kron(np.ones((origins, 1)), sparse.eye(sites))
        blocks = sparse.bmat([
            [np.ones((1, sites)), None, None],
            [None, each, None],
            [-opens, sparse.eye(origins * sites), None],
            [None, trips, -np.ones((origins, 1))],
        ])
        fixed = np.r_[stations, np.ones(origins)]
        limits = origins * sites + origins
        rows = LinearConstraint(blocks, np.r_[fixed, np.full(limits, -np.inf)],
                                np.r_[fixed, np.zeros(limits)])
        travel = (matrix.costs * matrix.weights[:, None]).ravel()
        objective = np.r_[np.zeros(sites), travel * (goal == "mean"), goal == "max"]
        return self.highs(objective, sites, [rows], np.r_[np.ones(sites + origins * sites), np.inf])

    def compare(self, label: str, run: Run, solved: Solved, known: Optional[float] = None) -> None:
        optimum = solved.optimum if known is None else known
        found = run.results["objective"]
        mark = " (missed)" if optimum and abs(found / optimum - 1) > 1e-6 else ""
        over = f"over {solved.seconds:.1f} s" if solved.seconds else "–"
        print_row(label, "–" if optimum is None else f"{optimum:,.10g}", f"{found:,.10g}{mark}",
                  f"{run.results['gap']:.1%}", f"{run.seconds:.2f} s",
                  over if solved.optimum is None else f"{solved.seconds:.2f} s")

    def graphs(self) -> list[tuple[str, Matrix, int, int]]:
        """Each OR-Library graph with its p and its least greatest distance."""
        found = []
        optima = (self.datasets / "p-median/pmed_centre_optima.csv").read_text().splitlines()
        for row in csv.DictReader(optima):
            name = row["instance"]
            if self.chosen_graphs and name not in self.chosen_graphs:
                continue
            (count, _, stations), *edges = np.loadtxt(self.datasets / f"p-median/{name}.txt", int)
            lengths = np.zeros((count, count))
            for a, b, cost in edges:
                lengths[a - 1, b - 1] = lengths[b - 1, a - 1] = cost
            matrix = Matrix(self.scratch / f"{name}.csv", shortest_path(lengths), np.ones(count))
            lines = (f"o{a},d{b},{cost:g}\n" for a, costs in enumerate(matrix.costs.tolist())
                     for b, cost in enumerate(costs))
            if not matrix.path.exists():
                matrix.path.write_text("origin,destination,cost\n" + "".join(lines))
            found.append((name, matrix, int(stations), int(row["p_centre"])))
        return found

    def read_san_francisco(self) -> Matrix:
        path = self.datasets / "san-francisco/matrix.csv"
        pairs = sorted((row["origin"], row["destination"], float(row["cost"]), float(row["weight"]))
                       for row in csv.DictReader(path.read_text().splitlines()))
        table = np.array([pair[2:] for pair in pairs]).reshape(-1, 16, 2)
        return Matrix(path, table[:, :, 0], table[:, 0, 1])

    def san_francisco(self) -> None:
        matrix = self.read_san_francisco()
        print_headings("San Francisco", "optimum", "h2plan", "gap", "time", "HiGHS")
        for options, solved in [
            ("--stations 4", self.highs_assignment(matrix, 4, "mean")),
            ("--goal cover --within 5000 --stations 4", self.highs_cover(matrix, 5000, 4, 0)),
            ("--goal cover --within 5000 --cover 1", self.highs_cover(matrix, 5000, 0, 1)),
            ("--goal max --stations 4", self.highs_assignment(matrix, 4, "max")),
        ]:
            run = self.place("--matrix", matrix.path, *options.split())
            self.compare(f"`{options}`", run, solved)

    def centres(self) -> None:
        print_headings("`--goal max`", "optimum", "h2plan", "gap", "time", "HiGHS")
        for name, matrix, stations, optimum in self.graphs():
            run = self.place("--matrix", matrix.path, "--goal", "max", "--stations", stations)
            solved = self.highs_assignment(matrix, stations, "max")
            self.compare(f"{name}, p = {stations}", run, solved, optimum)

    def covers(self) -> None:
        """Radii are shares of each graph's least greatest distance, so that some go uncovered."""
        print_headings("`--goal cover`", "optimum", "h2plan", "gap", "time", "HiGHS")
        for name, matrix, medians, centre in self.graphs():
            for within in (round(share * centre) for share in (0.5, 0.7, 0.9)):
                for stations, share in [(medians, 0.0), (0, 0.9), (0, 1.0)]:
                    asked = ["--stations", stations] if stations else ["--cover", share]
                    run = self.place("--matrix", matrix.path, "--goal", "cover", "--within", within,
                                     *asked)
                    self.compare(f"{name}, within {within}, `{asked[0]} {asked[1]}`", run,
                                 self.highs_cover(matrix, within, stations, share))

    def yokohama_with_candidates(self) -> list[object]:
        census = self.datasets / "population/yokohama_small_areas_2015.geojson"
        areas = [shape(area["geometry"]).buffer(0)
                 for area in json.loads(census.read_text())["features"] if area["geometry"]]
        land = unary_union(areas).buffer(-0.0004)
        inside = prep(land)
        drawn = np.random.default_rng(1).uniform(land.bounds[:2], land.bounds[2:], (9000, 2))
        spots = [f"{lon:.6f},{lat:.6f}\n" for lon, lat in drawn if inside.contains(Point(lon, lat))]
        candidates = self.scratch / "candidates.csv"
        candidates.write_text("lon,lat\n" + "".join(spots[:3000]))
        return [self.datasets / "boundaries/N03-19_14_190101.shp", "--where", "N03_003 = '横浜市'",
                "--demand", census, "--weight", "population", "--candidates", candidates]

    def yokohama(self) -> None:
        city = self.yokohama_with_candidates()
        print_headings("Yokohama", "stations", "covered", "longest", "mean", "gap", "time",
                       "memory")
        for options in ["--stations 30", "--goal cover --within 2 --stations 30",
                        "--goal cover --within 2 --cover 0.9", "--goal cover --within 3 --cover 1",
                        "--goal max --stations 30", "--goal cost"]:
            found, seconds, peak_mb = self.place(*city, *options.split())
            print_row(f"`{options}`", found["stations"],
                      f"{found['covered_share']:.2%}" if "covered_share" in found else "–",
                      f"{found['max_distance_km']:.3f} km", f"{found['mean_distance_km']:.3f} km",
                      f"{found['gap']:.1%}", f"{seconds:.1f} s", f"{peak_mb:.0f} MB")


def main(kind: type[Bench], description: Optional[str]) -> None:
    sections = kind.sections
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("program")
    parser.add_argument("datasets", type=Path)
    parser.add_argument("--highs-seconds", type=float, default=10)
    parser.add_argument("--graphs", type=lambda names: names.split(","), default=[])
    parser.add_argument("sections", nargs="*", help=", ".join(sections))
    given = parser.parse_intermixed_args()
    if not set(given.sections) <= set(sections):
        parser.error(f"the sections are: {', '.join(sections)}")
    with tempfile.TemporaryDirectory() as scratch:
        bench = kind(given.program, given.datasets, Path(scratch), given.highs_seconds,
                     given.graphs)
        for section in given.sections or sections:
            getattr(bench, section)()


if __name__ == "__main__":
    main(Bench, __doc__)
