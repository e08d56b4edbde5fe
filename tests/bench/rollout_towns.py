"""Made-up towns for the roll-out solver, and their optima by SciPy's HiGHS."""
import math
import time
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy import optimize, sparse

EMPTY, GAS, HYDROGEN, HYBRID = range(4)
FIVE_YEARLY = [0.01, 0.05, 0.2, 0.5, 0.8, 0.95, 1.0]


@dataclass
class Period:
    year: int
    years: int
    share: float
    budget: float = math.inf
    min_hydrogen_sites: int = 0


@dataclass
class Town:
    """Places are in km. Costs are the program's defaults."""
    sites: Any  # rows of x, y and today's state
    clients: Any  # rows of x, y and a weight; the weights add up to 1
    periods: list[Period]
    vehicles: float
    discount_rate: float = 0.04
    running: list[float] = field(default_factory=lambda: [0, 45e6, 79e6, 109e6])
    # Build gas, build hydrogen, add hydrogen, add gas, remove a fuel, close.
    changes: list[float] = field(default_factory=lambda: [100e6, 450e6, 400e6, 60e6, 10e6, 20e6])

    def travel_weights(self, period: Period) -> list[float]:
        per_refuel_km = 2 * 300 * 1.3 * self.vehicles
        return [per_refuel_km * 40 * (1 - period.share), per_refuel_km * 50 * period.share]

    def as_text(self) -> str:
        """What bench_rollout reads."""
        numbers: list[float] = [len(self.periods)]
        for period in self.periods:
            numbers += [period.year, period.years, period.budget, period.min_hydrogen_sites,
                        *self.travel_weights(period)]
        numbers += [self.discount_rate, *self.running[1:], *self.changes, len(self.sites),
                    len(self.clients), *self.sites.ravel(), *self.clients.ravel()]
        return " ".join(repr(float(number)) for number in numbers)


def make_town(seed: int, sites: int, existing: int, clients: int, yearly: bool = False) -> Town:
    """Half the people live in clusters. Area and vehicles per station are about Yokohama's."""
    random = np.random.default_rng(seed)
    side = math.sqrt(2 * existing)
    centres = random.uniform(0, side, (3 + existing // 40, 2))

    def places(count: int) -> Any:
        clustered = random.normal(centres[random.integers(len(centres), size=count)], 1.5) % side
        anywhere = random.uniform(0, side, (count, 2))
        return np.where(random.random((count, 1)) < 0.5, clustered, anywhere)

    weights = random.uniform(20, 400, clients)
    periods = [Period(2025 + 5 * i, 5, share) for i, share in enumerate(FIVE_YEARLY)]
    if yearly:
        shares = np.interp(range(30), range(0, 35, 5), FIVE_YEARLY)
        periods = [Period(2025 + i, 1, share) for i, share in enumerate(shares)]
    return Town(np.column_stack([places(sites), np.arange(sites) < existing]),
                np.column_stack([places(clients), weights / weights.sum()]), periods,
                6000 * existing)


def add_rules(town: Town, tightness: float) -> Town:
    """Budgets that pay for `tightness` of today's stations to convert, and early hydrogen sites."""
    existing = int((town.sites[:, 2] != EMPTY).sum())
    years = sum(period.years for period in town.periods)
    for period in town.periods:
        period.budget = max(470e6, round(tightness * existing * 400e6 * period.years / years, -7))
        paid_for = int(period.budget // 400e6) * town.periods.index(period)
        period.min_hydrogen_sites = min(existing // 4, paid_for * 3 // 4)
    return town


def change_table(town: Town) -> Any:
    gas, hydrogen, add_hydrogen, add_gas, remove, close = town.changes
    table = np.array([[0, gas, hydrogen, math.inf], [close, 0, math.inf, add_hydrogen],
                      [close, math.inf, 0, add_gas], [close, remove, remove, 0]])
    for via in range(4):
        table = np.minimum(table, table[:, [via]] + table[[via], :])
    return table


class Program:
    """Rows of a sparse program, given as columns and their coefficients."""

    def __init__(self) -> None:
        self.costs: list[float] = []
        self.entries: list[tuple[int, int, float]] = []
        self.limits: list[tuple[float, float]] = []

    def columns(self, costs: Any) -> Any:
        first = len(self.costs)
        self.costs += list(np.ravel(costs))
        return np.arange(first, len(self.costs)).reshape(np.shape(costs))

    def row(self, low: float, high: float, *terms: tuple[Any, Any]) -> None:
        for columns, values in terms:
            values = np.broadcast_to(values, np.shape(columns))
            self.entries += [(len(self.limits), column, value)
                             for column, value in zip(np.ravel(columns), np.ravel(values))]
        self.limits.append((low, high))


def add_market(program: Program, travel: Any, changes: Any, states: list[int]) -> None:
    """Each client is served once, by sites that end the period's changes in one of `states`."""
    sells = program.columns(np.zeros(len(changes)))
    for site, column in enumerate(sells):
        program.row(0, 0, (column, -1), (changes[site][:, states], 1))
    for served in program.columns(travel):
        program.row(1, 1, (served, 1))
        for site, column in enumerate(served):
            program.row(-math.inf, 0, (column, 1), (sells[site], -1))


def optimum_by_highs(town: Town) -> tuple[float, float]:
    """The textbook program, which shares no code with the solver. Returns its optimum, which is
    infinite if there is no plan, and the CPU seconds that HiGHS took."""
    unit = 1e8
    program = Program()
    table = change_table(town) / unit
    distances = np.linalg.norm(town.clients[:, None, :2] - town.sites[None, :, :2], axis=2)
    whole: list[Any] = []
    for period in town.periods:
        once = (1 + town.discount_rate) ** (town.periods[0].year - period.year)
        yearly = once * sum((1 + town.discount_rate) ** -year for year in range(period.years))
        step = once * table + yearly * np.array(town.running) / unit
        changes = program.columns(np.tile(step, (len(town.sites), 1, 1)))
        for site, state in np.ndindex(len(town.sites), 4):
            today = float(not whole and town.sites[site, 2] == state)
            arrivals = [(whole[-1][site, :, state], -1)] if whole else []
            program.row(today, today, (changes[site, state], 1), *arrivals)
        program.row(-math.inf, period.budget / unit, (changes, table))
        program.row(period.min_hydrogen_sites, math.inf, (changes[:, :, HYDROGEN:], 1))
        for weight, state in zip(town.travel_weights(period), (GAS, HYDROGEN)):
            if weight > 0:
                travel = yearly * weight * town.clients[:, [2]] * distances / unit
                add_market(program, travel, changes, [state, HYBRID])
        whole.append(changes)
    rows, columns, values = zip(*program.entries)
    low, high = zip(*program.limits)
    began = time.process_time()
    result = optimize.milp(
        program.costs, integrality=np.isin(np.arange(len(program.costs)), whole),
        bounds=optimize.Bounds(0, 1), options={"mip_rel_gap": 1e-9},
        constraints=optimize.LinearConstraint(sparse.csr_matrix((values, (rows, columns))),
                                              low, high))
    return float(result.fun * unit) if result.success else math.inf, time.process_time() - began
