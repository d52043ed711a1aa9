"""The paired Monte Carlo against literal ten-minute sampling; its scaling; the policy search."""

from functools import partial

import numpy as np
from measure import best_seconds, peak_megabytes, report

from windworth import Project, simulate
from windworth.analysis.lidar.search import search_policies
from windworth.analysis.studies.rows import published_figures
from windworth.basics import Floats

REFERENCE = Project.from_data(published_figures("lidar")["project"])
STEPS_PER_YEAR = 52_560


def _power_kw(speed_ms: Floats, error_deg: Floats | float) -> Floats:
    v = speed_ms * np.cos(np.radians(error_deg))
    rising = np.minimum(((-8.3895 * v + 213.53) * v - 1187.8) * v + 1988.3, 4200)
    return np.where((v < 3) | (speed_ms > 25), 0, np.where(v < 14, rising, 4200))


def literal_path() -> float:
    """One paired path, with a wind speed drawn for each turbine every ten minutes.

    It leaves out failures, stops and finance, so it understates what literal sampling costs.
    """
    generator, gained = np.random.default_rng(1), 0.0
    for turbine in range(50):
        own_deg = min(7.58 * generator.weibull(1.3), 35)
        for year in range(20):
            speed_ms = 7.024 * 13.7**0.14 * generator.weibull(1.909, STEPS_PER_YEAR)
            weeks = (year * STEPS_PER_YEAR + np.arange(STEPS_PER_YEAR)) / 1008
            returned = np.clip(((weeks - 8 * (turbine // 4)) % 100 - 8) / 104, 0, 1)
            error_deg = 1 + (own_deg - 1) * returned
            gained += (_power_kw(speed_ms, error_deg) - _power_kw(speed_ms, own_deg)).sum()
    return gained


def run_seconds(
    paths: int, workers: int | None = None, turbines: int = 50, dispatch: str = "round_robin"
) -> float:
    project = REFERENCE.with_overrides(
        {
            "simulation.paths": paths,
            "farm.turbines": turbines,
            "measures.lidar.devices": 4 * turbines // 50,
            "measures.lidar.dispatch": dispatch,
        }
    )
    return best_seconds(partial(simulate, project, workers=workers), 3)


def main() -> None:
    literal, usual = best_seconds(literal_path, 2), run_seconds(10_000)
    report("Literal ten-minute sampling, seconds a path", literal)
    report("Paired paths a second, finance included", 10_000 / usual)
    report("Times faster than literal sampling", literal * 10_000 / usual, at_least=30_000)
    report("Two threads over one", run_seconds(10_000, 1) / run_seconds(10_000, 2), at_least=1.7)
    for dispatch in ("round_robin", "worst_first"):
        small, large = (run_seconds(2000, None, turbines, dispatch) for turbines in (50, 500))
        report(f"Time for ten times the turbines, {dispatch}", large / small, at_most=12)
    search = best_seconds(
        partial(search_policies, REFERENCE.with_overrides({"simulation.paths": 2000})), 1
    )
    report("Default policy search, seconds", search)
    report("Default policy search, in paired paths", search * 10_000 / usual, at_most=100_000)
    report("Time for ten times the paths", run_seconds(100_000) / run_seconds(10_000), at_most=12)
    report("Peak memory with 100,000 paths, MB", peak_megabytes(), at_most=1000)


if __name__ == "__main__":
    main()
