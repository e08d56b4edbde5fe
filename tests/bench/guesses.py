"""Tests the three guesses of the paper's section 6, and prints the tables of rollout-formula.md.

Usage: guesses.py H2PLAN
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

BUILDING = {"gas_build_cost": 100e6, "hydrogen_build_cost": 450e6, "close_cost": 20e6}
CONVERTING = {"add_hydrogen_cost": 400e6, "add_gas_cost": 60e6, "remove_fuel_cost": 10e6}
TYPES = ("gas", "hybrid", "hydrogen")
Periods = list[dict[str, Any]]


def plan(model: str, building: float, converting: float, discount_rate: float = 0.04) -> Periods:
    """The share goes from 0 to 1 in 40 years. The costs are multiples of the defaults."""
    settings = [f"--set={key}={building * cost}" for key, cost in BUILDING.items()]
    settings += [f"--set={key}={converting * cost}" for key, cost in CONVERTING.items()]
    settings += [f"--set=discount_rate={discount_rate}"]
    rows = [f"{2025 + 4 * step},{step / 10}\n" for step in range(11)]
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "adoption.csv")
        table.write_text("year,share\n" + "".join(rows))
        printed = subprocess.run(
            [sys.argv[1], "rollout", "--adoption", table, "--model", model, "--json", *settings],
            check=True, capture_output=True).stdout
    periods: Periods = json.loads(printed)["formula"]["periods"]
    return periods


def totals(periods: Periods) -> list[float]:
    return [period["stations"] for period in periods]


def bulge(periods: Periods) -> str:
    counts = totals(periods)
    return f"{max(counts) - max(counts[0], counts[-1]):.0f}"


def dip(periods: Periods) -> str:
    counts = totals(periods)
    return f"{min(counts[0], counts[-1]) - min(counts):.0f}"


def shift_of_mix(periods: Periods) -> str:
    shift = max(abs(period[kind] / period["stations"]
                    - period["static"][kind] / period["static"]["stations"])
                for period in periods for kind in TYPES)
    return f"{100 * shift:.0f}"


def print_table(title: str, columns: list[str], rows: dict[str, list[str]]) -> None:
    print(f"| {title} | {' | '.join(columns)} |\n|{'---|' * (1 + len(columns))}")
    for name, cells in rows.items():
        print(f"| {name} | {' | '.join(cells)} |")
    print()


def main() -> None:
    scales = [0, 0.25, 1, 2, 4, 8, 16]
    print_table("building costs", [f"× {scale}" for scale in scales],
                {f"discounted at {rate:.0%}": [bulge(plan("separate", scale, 1, rate))
                                               for scale in scales] for rate in (0, 0.04, 0.08)})
    conversions = [0, 0.1, 0.5, 1]
    plans = {building: [plan("hybrid", building, scale) for scale in conversions]
             for building in (0, 0.25, 1, 4, 16)}
    for figure in (dip, shift_of_mix):
        print_table("converting costs", [f"× {scale}" for scale in conversions],
                    {f"building × {building}": [figure(periods) for periods in row]
                     for building, row in plans.items()})


if __name__ == "__main__":
    main()
