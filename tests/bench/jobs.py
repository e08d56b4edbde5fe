"""Times whole jobs on one thread, and prints them as Markdown.

    jobs.py jobs H2PLAN RELEASED   beside the released program, in the same run
    jobs.py nation H2PLAN          at sizes for which that would need many minutes and gigabytes
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Callable, Iterator, NamedTuple

import job_inputs

DATASETS = Path(os.environ.get("H2PLAN_TEST_DATA") or "/nonexistent") / "datasets"
KANAGAWA = DATASETS / "boundaries/N03-19_14_190101.shp"
PCB3038 = DATASETS / "p-median/pcb3038.tsp"
YOKOHAMA = Path(__file__).resolve().parents[2] / "data/yokohama.shp"
ONE_CASE = ["--model", "hybrid", "--share", "0.3"]


class Job(NamedTuple):
    name: str
    words: list[str | Path]
    # One number that stands for the result, to show that speed was not bought with it.
    figure: Callable[[Any], float]


class Run(NamedTuple):
    cpu_s: float
    peak_mb: float
    figure: float


def run(program: str, job: Job) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        # GNU time starts the program afresh; a child of this process would count Python's memory.
        done = subprocess.run(["time", "--format", "%U %S %M", program, *job.words, "--out", folder,
                               "--threads", "1", "--quiet"], capture_output=True, text=True)
        if done.returncode != 0:
            sys.exit(f"{job.name}: {done.stderr}")
        results = json.loads((Path(folder) / "results.json").read_text())
    user_s, system_s, peak_kib = map(float, done.stderr.split()[-3:])
    return Run(user_s + system_s, peak_kib * 1024 / 1e6, job.figure(results))


def over_regions(figure: Callable[[Any], float]) -> Callable[[Any], float]:
    return lambda results: sum(map(figure, results["regions"]))


def simulated_cost(results: Any) -> float:
    return sum(row["simulated"]["total_cost"] for row in results["rows"])


def searched_cost(results: Any) -> float:
    return sum(row["search"]["total_cost"] for row in results["rows"])


def mean_distance(results: Any) -> float:
    return float(results["mean_distance_km"])


def raster_job(folder: Path, side: int) -> Job:
    return Job(f"`evaluate` on {side * side / 1e6:.2g} million pixels",
               ["evaluate", YOKOHAMA, "--sites", job_inputs.sites(folder, YOKOHAMA, 249),
                "--demand", job_inputs.raster(folder, side), "--no-compare"], mean_distance)


def kappa_job(name: str, boundary: Path, field: str) -> Job:
    return Job(f"`kappa --by`, {name}", ["kappa", boundary, "--by", field],
               over_regions(lambda region: region["verdict"]["kappa"]))


def batch_jobs(folder: Path) -> Iterator[Job]:
    if KANAGAWA.exists():
        yield kappa_job("Kanagawa's 58 municipalities", KANAGAWA, "N03_007")
    by_ward = ["--crs", "local", "--by", "ward"]
    for across in (4, 8):
        yield Job(f"`place --by --roads`, {across * across} wards",
                  ["place", job_inputs.wards(folder, across), *by_ward, "--stations", "3",
                   "--roads", job_inputs.streets(folder, across)],
                  over_regions(lambda region: region["mean_road_distance_km"]))
    for across in (10, 30):
        yield Job(f"`model --by`, {across * across} regions",
                  ["model", job_inputs.wards(folder, across), *by_ward, "--set", "vehicles=2e7"],
                  over_regions(lambda region: region["rows"][0]["total_cost"]))


def simulate_jobs(folder: Path) -> Iterator[Job]:
    kept = job_inputs.sites(folder, YOKOHAMA, 20)
    yield Job("`simulate --keep`, 20 kept, one case",
              ["simulate", YOKOHAMA, *ONE_CASE, "--keep", kept], simulated_cost)
    for stations, vehicles in [("2,000", "4e7"), ("20,000", "1.265e9")]:
        yield Job(f"`simulate`, {stations} stations, one case",
                  ["simulate", YOKOHAMA, *ONE_CASE, "--set", f"vehicles={vehicles}"], searched_cost)


def point_jobs(folder: Path) -> Iterator[Job]:
    if not PCB3038.exists():
        return
    box, points = job_inputs.tsplib_points(folder, PCB3038)
    words: list[str | Path] = ["place", box, "--crs", "local", "--demand", points,
                               "--stations", "500", "--layout", "optimal"]
    yield Job("`place`, 500 stations anywhere on pcb3038", words, mean_distance)
    yield Job("The same among its points", [*words, "--candidates", points], mean_distance)


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def compare(folder: Path, program: str, released: str) -> None:
    print_row("job", "released", "now", "times faster", "released memory", "now", "result")
    print_row(*["---"] * 7)
    for job in [raster_job(folder, 707), *batch_jobs(folder), *simulate_jobs(folder),
                *point_jobs(folder)]:
        old, new = run(released, job), run(program, job)
        change = new.figure / old.figure - 1
        print_row(job.name, f"{old.cpu_s:.1f} s", f"{new.cpu_s:.2f} s",
                  f"{old.cpu_s / new.cpu_s:.1f}", f"{old.peak_mb:.0f} MB", f"{new.peak_mb:.0f} MB",
                  "same" if abs(change) < 1e-9 else f"{100 * change:+.2g}%")
    print()


def at_full_size(folder: Path, program: str) -> None:
    jobs = [raster_job(folder, 5000)]
    if KANAGAWA.exists():
        nation = job_inputs.nation(folder, KANAGAWA, "N03_007", 32)
        jobs.append(kappa_job(f"1,856 regions in {nation.stat().st_size / 1e6:.0f} MB", nation,
                              "code"))
    print_row("job", "CPU time", "peak memory")
    print_row(*["---"] * 3)
    for job in jobs:
        done = run(program, job)
        print_row(job.name, f"{done.cpu_s:.0f} s", f"{done.peak_mb:.0f} MB")
    print()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        if sys.argv[1] == "nation":
            at_full_size(Path(scratch), sys.argv[2])
        else:
            compare(Path(scratch), sys.argv[2], sys.argv[3])
