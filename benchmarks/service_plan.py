"""The method `best` against the genetic algorithm over ten seeds, and on larger farms.

    python benchmarks/service_plan.py [PROJECT]

Without a project, 25 turbines of the offshore example are planned on its synthetic weather.
"""

import sys
import time

import numpy as np
from measure import peak_megabytes, report

from windworth.analysis.service_plan import plan_service
from windworth.project import Project, load_project


def example(turbines: int) -> Project:
    plan = {
        "windows": [{"first_day": 91, "last_day": 135}, {"first_day": 240, "last_day": 272}],
        "days_per_visit": 3,
        "max_turbines": turbines * 2 // 5,
        "shift": {"start_hour": 9, "end_hour": 17},
        "limits": {"max_wind_ms": 13.8, "max_wave_m": 2},
    }
    grid = {"columns": round(turbines**0.5), "spacing_diameters": 5}
    changes = {"farm.turbines": turbines, "farm.layout.grid": grid, "service_plan": plan}
    return load_project("offshore", changes)


def timed(project: Project, method: str, seed: int = 1) -> tuple[float, float]:
    """The loss in MWh, and the seconds taken."""
    seeded, begun = project.with_overrides({"simulation.seed": seed}), time.perf_counter()
    return plan_service(seeded, method).loss_mwh, time.perf_counter() - begun


def main() -> None:
    project = load_project(sys.argv[1]) if len(sys.argv) > 1 else example(25)
    timed(project, "best")  # compiles
    best_mwh, best_s = np.array([timed(project, "best", seed) for seed in range(10)]).T
    genetic_mwh, genetic_s = np.array([timed(project, "genetic", seed) for seed in range(10)]).T
    report("In order: MWh lost", timed(project, "in-order")[0])
    report("Genetic algorithm, its best of ten seeds: MWh lost", genetic_mwh.min())
    report("Best, its worst of ten seeds: MWh lost", best_mwh.max(), at_most=genetic_mwh.min())
    report("Best, spread over the seeds: %", 100 * np.ptp(best_mwh) / best_mwh.mean())
    report("Genetic algorithm: median seconds", float(np.median(genetic_s)))
    report("Best: most seconds", best_s.max(), at_most=5)
    for turbines in (80, 400):
        report(f"Best, {turbines} turbines: seconds", timed(example(turbines), "best")[1])
    report("Peak memory, MB", peak_megabytes())


if __name__ == "__main__":
    main()
