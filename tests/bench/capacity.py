"""Times `place` with site costs and limits on loads, beside SciPy's HiGHS on the textbook model.

    capacity.py H2PLAN DATASETS [--highs-seconds N] [SECTION]...

Times are taken as in goals.py.
"""

import csv
from typing import Optional

import numpy as np
from goals import Bench, Matrix, Solved, main, print_headings, print_row
from scipy import sparse
from scipy.optimize import LinearConstraint


class CapacityBench(Bench):
    sections = ["fixed_charges", "san_francisco", "yokohama"]

    def highs_facilities(self, matrix: Matrix, site_costs: np.ndarray,
                         max_loads: Optional[np.ndarray], stations: int = 0,
                         within: float = np.inf) -> Solved:
        """A variable for each site, and for the share of each origin that goes to each site. With
        a standard, no trip may be longer and travel costs nothing."""
        origins, sites = matrix.costs.shape
        blocks = [
            [np.ones((1, sites)), None],
            [None, sparse.kron(sparse.eye(origins), np.ones((1, sites)))],
            [-sparse.kron(np.ones((origins, 1)), sparse.eye(sites)), sparse.eye(origins * sites)],
        ]
        if max_loads is not None:
            loads = sparse.kron(matrix.weights, sparse.eye(sites))
            blocks.append([-sparse.diags(max_loads), loads])
        rows = sparse.bmat(blocks)
        limits = rows.shape[0] - 1 - origins
        lower = np.r_[stations, np.ones(origins), np.full(limits, -np.inf)]
        upper = np.r_[stations or sites, np.ones(origins), np.zeros(limits)]
        travel = (matrix.costs * matrix.weights[:, None]).ravel() * (within == np.inf)
        return self.highs(np.r_[site_costs, travel], sites, [LinearConstraint(rows, lower, upper)],
                          np.r_[np.ones(sites), matrix.costs.ravel() <= within])

    def read_warehouses(self, name: str, capacity: str) -> tuple[Matrix, np.ndarray]:
        """The matrix, and each site's capacity and cost. The files give a whole demand's cost."""
        text = (self.datasets / f"fixed-charge/{name}.txt").read_text()
        numbers = np.array(text.replace("capacity", capacity).split(), float)
        count = int(numbers[0])
        sites = numbers[2:2 + 2 * count].reshape(count, 2)
        customers = numbers[2 + 2 * count:].reshape(-1, count + 1)
        matrix = Matrix(self.scratch / "matrix.csv", customers[:, 1:] / customers[:, :1],
                        customers[:, 0])
        lines = (f"o{i},d{j},{cost!r},{matrix.weights[i]:g}\n"
                 for i, costs in enumerate(matrix.costs.tolist()) for j, cost in enumerate(costs))
        matrix.path.write_text("origin,destination,cost,weight\n" + "".join(lines))
        (self.scratch / "sites.csv").write_text("id,room,cost\n" + "".join(
            f"d{j},{room!r},{cost!r}\n" for j, (room, cost) in enumerate(sites.tolist())))
        return matrix, sites

    def fixed_charges(self) -> None:
        print_headings("`--goal cost`", "optimum", "h2plan", "gap", "time", "HiGHS")
        optima = (self.datasets / "fixed-charge/optima.csv").read_text().splitlines()
        for row in csv.DictReader(optima):
            has_limits = row["kind"] != "uncapacitated"
            capacity = row["kind"].partition("=")[2] or "0"
            matrix, sites = self.read_warehouses(row["instance"], capacity)
            run = self.place("--matrix", matrix.path, "--goal", "cost", "--candidates",
                             self.scratch / "sites.csv", "--cost-field", "cost",
                             *(["--max-load-field", "room"] if has_limits else []))
            solved = self.highs_facilities(matrix, sites[:, 1], sites[:, 0] if has_limits else None)
            self.compare(f"{row['instance']}, {row['kind']}", run, solved, float(row["optimum"]))

    def san_francisco(self) -> None:
        matrix = self.read_san_francisco()
        sites = matrix.costs.shape[1]
        print_headings("San Francisco", "optimum", "h2plan", "gap", "time", "HiGHS")
        for load, stations, within in [(250000, 4, np.inf), (125000, 8, np.inf), (100000, 0, 6000)]:
            fewest = f"--goal cover --within {within} --cover 1"
            options = f"{f'--stations {stations}' if stations else fewest} --max-load {load}"
            solved = self.highs_facilities(matrix, np.full(sites, float(stations == 0)),
                                           np.full(sites, float(load)), stations, within)
            run = self.place("--matrix", matrix.path, *options.split())
            self.compare(f"`{options}`", run, solved)

    def yokohama(self) -> None:
        city = [*self.yokohama_with_candidates(), "--set", "vehicles=27000"]
        print_headings("Yokohama", "stations", "diverted", "longest", "mean", "gap", "time",
                       "memory")
        for options in ["--stations 30", "--goal cost", "--goal cover --within 2 --stations 30",
                        "--goal cover --within 2 --cover 0.9", "--goal max --stations 30"]:
            found, seconds, peak_mb = self.place(*city, "--max-load", 1000, *options.split())
            print_row(f"`{options}`", found["stations"], f"{found['diverted_share']:.1%}",
                      f"{found['max_distance_km']:.3f} km", f"{found['mean_distance_km']:.3f} km",
                      f"{found['gap']:.1%}", f"{seconds:.1f} s", f"{peak_mb:.0f} MB")


if __name__ == "__main__":
    main(CapacityBench, __doc__)
