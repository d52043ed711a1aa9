"""The paired Monte Carlo against literal ten-minute sampling; its scaling; the policy search."""

from functools import partial

import numpy as np
from measure import best_seconds, median_ratio, peak_megabytes, report, seconds

from windworth import Project, simulate
from windworth.analysis.lidar.search import search_policies
from windworth.analysis.studies.rows import published_figures
from windworth.basics import Floats

REFERENCE = Project.from_data(published_figures("lidar")["project"])
STEPS_PER_YEAR = 52_560
_PART = next(iter(REFERENCE.reliability.components))
ALL_WEAR = {
    "farm.age_years": 5,
    "reliability.erosion": {"rain_mm_per_year": 800, "repair_every_years": 6, "repair_cost": 3e4},
    "reliability.shared": {
        "cable": {"failures_per_year": 0.1, "downtime_days": 107, "cost": 12e6},
        "transformer": {"failures_per_year": 0.05, "downtime_days": 60, "capacity_lost": 0.5},
    },
    f"reliability.serial_defects.{_PART}": {"chance": 0.1, "life_factor": 0.4},
    f"measures.planned_replacement.components.{_PART}": {"at_years": 6, "cost": 1e5},
    "measures.condition_monitoring": {
        "caught_share": 0.5,
        "warning_days": 30,
        "false_alarms_per_year": 0.5,
        "false_alarm_hours": 4,
    },
    "measures.blade_repair": {"every_years": 8, "cost_per_turbine": 3e4},
    "measures.blade_protection": {"life_factor": 3, "energy_loss": 0.002},
    "measures.erosion_safe_mode": {"tip_speed_ms": 75},
    "measures.cover": {"shared_repairs": 1, "lost_revenue": 1, "waiting_days": 30},
}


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
    usual, reference = run_seconds(10_000), REFERENCE.with_overrides({"simulation.paths": 10_000})
    every_core, one, two = (
        partial(seconds, partial(simulate, reference, workers=count)) for count in (None, 1, 2)
    )
    report("Literal ten-minute sampling, seconds a path", best_seconds(literal_path, 1))
    report("Paired paths a second, finance included", 10_000 / usual)
    faster = 10_000 * median_ratio(partial(seconds, literal_path), every_core)
    report("Times faster than literal sampling", faster, at_least=30_000)
    report("Two threads over one", median_ratio(one, two), at_least=1.7)
    for dispatch in ("round_robin", "worst_first"):
        small, large = (run_seconds(2000, None, turbines, dispatch) for turbines in (50, 500))
        report(f"Time for ten times the turbines, {dispatch}", large / small, at_most=12)
    worn = REFERENCE.with_overrides(ALL_WEAR | {"simulation.paths": 10_000})
    report(
        "Time with all wear and its measures on",
        best_seconds(partial(simulate, worn), 3) / usual,
        at_most=3,
    )
    aged, whole = (
        best_seconds(
            partial(simulate, REFERENCE.with_overrides(years | {"simulation.paths": 10_000})), 3
        )
        for years in ({"farm.age_years": 12, "finance.life_years": 8}, {"finance.life_years": 20})
    )
    report("Time for 8 years at an age of 12, over 20 years from new", aged / whole, at_most=1)
    search = best_seconds(
        partial(search_policies, REFERENCE.with_overrides({"simulation.paths": 2000})), 1
    )
    report("Default policy search, seconds", search)
    report("Default policy search, in paired paths", search * 10_000 / usual, at_most=100_000)
    report("Time for ten times the paths", run_seconds(100_000) / run_seconds(10_000), at_most=12)
    report("Peak memory with 100,000 paths, MB", peak_megabytes(), at_most=1000)


if __name__ == "__main__":
    main()
