"""Runs the benchmarks and prints them as Markdown. Usage: report.py BUILD_FOLDER [SECTION]..."""

import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Callable, NamedTuple

import numpy as np
from shapely_pipeline import Pipeline

BUILD = Path(sys.argv[1])
DATASETS = Path(os.environ.get("H2PLAN_TEST_DATA") or "/nonexistent") / "datasets"
OFFICIAL = DATASETS / "boundaries/N03-19_14_190101.shp"
CENSUS = DATASETS / "population/yokohama_small_areas_2015.geojson"
YOKOHAMA = "N03_003 = '横浜市'"
BUNDLED = Path(__file__).resolve().parents[2] / "data/yokohama.shp"
BOUNDARY = [str(OFFICIAL), "--where", YOKOHAMA] if OFFICIAL.exists() else [str(BUNDLED)]


class Run(NamedTuple):
    results: dict
    seconds: float
    cpu_s: float
    peak_mb: float


def h2plan(command: str, options: str) -> Run:
    # GNU time starts the program afresh; a child of this process would count Python's memory too.
    words = ["time", "--format", "%e %U %S %M", str(BUILD / "h2plan"), command, *BOUNDARY]
    done = subprocess.run([*words, *options.split(), "--json"], capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(done.stderr)
    seconds, user_s, system_s, peak_kib = map(float, done.stderr.split()[-4:])
    return Run(json.loads(done.stdout), seconds, user_s + system_s, peak_kib * 1024 / 1e6)


def print_table(headings: list[str], rows: list[list[object]]) -> None:
    for row in [headings, ["---"] * len(headings), *rows]:
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)


def time_kernel(stations: int, repeats: int) -> dict[str, float]:
    """Median CPU milliseconds of each contender, after checking that they agree."""
    inputs = [str(OFFICIAL), YOKOHAMA] if OFFICIAL.exists() else [str(BUNDLED)]
    inputs += [str(CENSUS), "population"] if OFFICIAL.exists() and CENSUS.exists() else []
    program = str(BUILD / "tests/bench/bench_kernel")
    found = json.loads(subprocess.check_output([program, str(stations), str(repeats), *inputs]))
    pipeline, sites = Pipeline(found["rings"]), np.array(found["sites"])
    found["ms"]["shapely"] = []
    for _ in range(max(2, repeats // 4)):
        start = time.process_time()
        mean_m = pipeline.mean_distance(sites)
        found["ms"]["shapely"].append(1e3 * (time.process_time() - start))
    for other_m in (mean_m, found["geos_mean_m"]):
        if not math.isclose(other_m, found["mean_m"], rel_tol=1e-8):
            sys.exit(f"the pipelines disagree: {other_m} m against {found['mean_m']} m")
    return {name: statistics.median(times) for name, times in found["ms"].items()}


def kernel() -> None:
    times = [time_kernel(249, 41), time_kernel(24900, 7)]
    names = {
        "evaluation": "h2plan: one evaluation",
        "trial": "h2plan: a κ trial, with lattice fitting",
        "step": "h2plan: an optimiser step",
        "weighted": "h2plan: one evaluation on census areas",
        "geos": "(a) GEOS in C",
        "shapely": "(b) SciPy and Shapely",
        "qhull": "(c) qhull's triangulation alone",
        "unmerged": "(d) the same without merging, as h2plan calls it",
    }
    ratios = {
        "(a) / evaluation": ("geos", "evaluation"),
        "(b) / evaluation": ("shapely", "evaluation"),
        "(b) / trial": ("shapely", "trial"),
        "evaluation / (c)": ("evaluation", "qhull"),
        "step / (c)": ("step", "qhull"),
        "evaluation / (d)": ("evaluation", "unmerged"),
        "step / (d)": ("step", "unmerged"),
        "census / uniform": ("weighted", "evaluation"),
    }
    rows = [[label, *(f"{ms[key]:,.2f} ms" for ms in times)]
            for key, label in names.items() if key in times[0]]
    rows += [[label, *(f"{ms[over] / ms[under]:.2f}" for ms in times)]
             for label, (over, under) in ratios.items() if over in times[0]]
    print_table(["one thread", "N = 249", "N = 24,900"], rows)


def optimiser() -> None:
    rows = []
    for stations, effort in [(25, "normal"), (249, "quick"), (249, "normal"), (249, "thorough")]:
        run = h2plan("place", f"--stations {stations} --layout optimal --effort {effort}")
        rows.append([stations, effort, f"{run.results['kappa']:.5f}", f"{run.cpu_s:.1f} s"])
    print_table(["stations", "effort", "κ", "CPU time"], rows)


def time_threads(command: str, options: str) -> tuple[float, float, float]:
    """Seconds on one thread, on two, and for two one-thread processes side by side."""
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(2) as pool:
        variants = [f"{options} --out {folder}/{index} --threads {count}"
                    for index, count in enumerate([1, 2, 1, 1])]
        one, two = (h2plan(command, variant) for variant in variants[:2])
        together = max(run.seconds for run in pool.map(h2plan, [command] * 2, variants[2:]))
    if one.results != two.results:
        sys.exit(f"{command} gives other results on two threads")
    return one.seconds, two.seconds, together


def threads() -> None:
    """Two separate processes share nothing, so they show what the machine itself allows."""
    rows = []
    for command, options in [("kappa", "--stations 249 --trials 10000"), ("simulate", "")]:
        repeats = [time_threads(command, options) for _ in range(5)]
        one, two, together = map(statistics.median, zip(*repeats))
        rows.append([f"`{f'{command} {options}'.strip()}`", f"{one:.1f} s", f"{two:.1f} s",
                     f"{one / two:.2f}", f"{2 * one / together:.2f}"])
    print_table(["command", "one thread", "two threads", "speed-up", "two processes"], rows)


def memory() -> None:
    runs = {count: h2plan("place", f"--stations {count}") for count in (10**4, 10**5, 10**6)}
    print_table(["`place --stations`", "CPU time", "peak memory"],
                [[f"{count:,}", f"{run.cpu_s:.1f} s", f"{run.peak_mb:.0f} MB"]
                 for count, run in runs.items()])


def rollout() -> None:
    subprocess.run([sys.executable, "-B", Path(__file__).with_name("rollout.py"), sys.argv[1]],
                   check=True)


def run_on_datasets(section: str) -> None:
    if not DATASETS.exists():
        print(f"The {section} section needs H2PLAN_TEST_DATA.\n")
        return
    script = Path(__file__).with_name(f"{section}.py")
    subprocess.run([sys.executable, "-B", script, BUILD / "h2plan", DATASETS], check=True)


def goals() -> None:
    run_on_datasets("goals")


def capacity() -> None:
    run_on_datasets("capacity")


def run_jobs(*arguments: object) -> None:
    script = Path(__file__).with_name("jobs.py")
    subprocess.run([sys.executable, "-B", script, *map(str, arguments)], check=True)


def jobs() -> None:
    run_jobs("jobs", BUILD / "h2plan", os.environ["H2PLAN_RELEASED"])


def nation() -> None:
    run_jobs("nation", BUILD / "h2plan")


SECTIONS: dict[str, Callable[[], None]] = {
    f.__name__: f
    for f in (kernel, jobs, nation, optimiser, threads, memory, rollout, goals, capacity)}

if __name__ == "__main__":
    chosen = sys.argv[2:] or list(SECTIONS)
    if not set(chosen) <= set(SECTIONS):
        sys.exit(f"the sections are: {', '.join(SECTIONS)}")
    print(f"Boundary: {Path(BOUNDARY[0]).name}\n", flush=True)
    for name in chosen:
        SECTIONS[name]()
