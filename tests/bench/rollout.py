"""The roll-out solver on made-up towns and cities. Usage: rollout.py BUILD_FOLDER [SECTION...]"""
import json
import math
import subprocess
import sys
from typing import Callable

from rollout_towns import Town, add_rules, make_town, optimum_by_highs

NORMAL_EFFORT = "1"
PLAN_AHEAD = "0"


def solve(town: Town, threads: int = 2) -> dict[str, float]:
    command = [f"{sys.argv[1]}/tests/bench/bench_rollout", str(threads), NORMAL_EFFORT, PLAN_AHEAD]
    done = subprocess.run(command, input=town.as_text(), text=True, stdout=subprocess.PIPE,
                          check=True)
    return {key: float(value) for key, value in json.loads(done.stdout).items()}


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_head(*cells: str) -> None:
    print_row(*cells)
    print("|---" * len(cells) + "|")


def varied_town(seed: int, sites: int, clients: int) -> Town:
    """By turns: the default costs, a setback in adoption, dear closing, and cheap conversion."""
    town = make_town(seed, sites, sites * 3 // 5, clients)
    if seed % 4 == 1:
        for period, share in zip(town.periods, [0, 0.1, 0.4, 0.15, 0.05, 0.3, 0.6]):
            period.share = share
    elif seed % 4 == 2:
        town.changes[5], town.discount_rate = 150e6, 0.08
    elif seed % 4 == 3:
        town.changes[2] = 150e6
    return town


def towns() -> None:
    """Stops unless the solver's cost and bound agree with HiGHS's optimum."""
    kinds = {"50 sites, 150 points": [varied_town(seed, 50, 150) for seed in range(8)],
             "16 sites, 40 points, with budgets":
             [add_rules(varied_town(seed, 16, 40), 0.8 + 0.1 * seed) for seed in range(8)]}
    print_head("towns", "count", "slowest", "slowest by HiGHS")
    for name, made in kinds.items():
        own_s = highs_s = 0.0
        for number, town in enumerate(made):
            result = solve(town)
            optimum, seconds = optimum_by_highs(town)
            highs_s = max(highs_s, seconds)
            own_s = max(own_s, result["cpu_s"])
            checked = ["cost", "bound"] if math.isfinite(optimum) else ["cost"]
            if not all(math.isclose(result[key], optimum, rel_tol=1e-7) for key in checked):
                sys.exit(f"{name}, number {number}: {result}, but HiGHS gives {optimum}")
        print_row(name, len(made), f"{own_s:.2f} s", f"{highs_s:.1f} s")
    print()


def cities() -> None:
    print_head("sites", "stations today", "demand points", "periods", "budgets", "gap", "CPU time",
               "peak memory")
    for sites, existing, clients, yearly, has_rules in [
            (300, 220, 400, False, False), (300, 220, 2000, False, False),
            (300, 220, 2000, False, True), (300, 220, 2000, True, False),
            (300, 220, 2000, True, True), (3000, 220, 2000, False, False),
            (3000, 2200, 4000, False, False)]:
        town = make_town(0, sites, existing, clients, yearly)
        result = solve(add_rules(town, 0.6) if has_rules else town)
        print_row(f"{sites:,}", f"{existing:,}", f"{clients:,}", len(town.periods),
                  "yes" if has_rules else "no", f"{1 - result['bound'] / result['cost']:.3%}",
                  f"{result['cpu_s']:.1f} s", f"{result['peak_mb']:.0f} MB")
    print()


SECTIONS: dict[str, Callable[[], None]] = {"towns": towns, "cities": cities}

if __name__ == "__main__":
    for section in sys.argv[2:] or SECTIONS:
        SECTIONS[section]()
