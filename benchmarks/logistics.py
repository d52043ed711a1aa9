"""Turbine-years a second on the Dinwoodie reference farm, against NREL's WOMBAT in the same run.

    python benchmarks/logistics.py [--wombat PYTHON] [--wombat-years N] [--project FILE]

WOMBAT comes with the `benchmark` extra, or from another environment whose interpreter is named.
"""

import argparse
import subprocess
import sys
import tempfile

from measure import best_seconds, peak_megabytes, report

from windworth.analysis.studies.logistics import variant_project
from windworth.project import Project, load_project
from windworth.simulation.engine import simulate

# Only the event loop is timed: neither WOMBAT's set-up, nor its metrics.
_WOMBAT = """
import shutil, sys, time
from pathlib import Path
from wombat import Simulation
from wombat.core.library import DINWOODIE, load_yaml

years, library = int(sys.argv[1]), Path(sys.argv[2]) / "dinwoodie"
shutil.copytree(DINWOODIE, library)
config = load_yaml(library / "project" / "config", "base.yaml")
config.pop("library", None)
config["end_year"] = config["start_year"] + years - 1
simulation = Simulation(library, config, random_seed=1)
begun = time.perf_counter()
simulation.env.run()
seconds = time.perf_counter() - begun
turbine_years = len(simulation.windfarm.turbine_id) * simulation.env.now / 8760
print(turbine_years / seconds)
"""


def turbine_years_a_second(project: Project, workers: int | None = None) -> float:
    """Whole appraisals, finance included."""
    each = project.get("farm.turbines") * project.finance.life_years
    return (
        each
        * project.simulation.paths
        / best_seconds(lambda: simulate(project, workers=workers), 3)
    )


def wombat(python: str, years: int) -> float | None:
    """Its turbine-years a second; None if it does not run."""
    with tempfile.TemporaryDirectory() as folder:
        command = [python, "-c", _WOMBAT, str(years), folder]
        done = subprocess.run(command, capture_output=True, text=True, cwd=folder, check=False)
    if done.returncode:
        print(f"WOMBAT did not run: {done.stderr.strip().splitlines()[-1]}")
        return None
    return float(done.stdout.splitlines()[-1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--wombat", default=sys.executable, help="a Python that has WOMBAT")
    parser.add_argument("--wombat-years", type=int, default=10, choices=range(1, 11))
    parser.add_argument("--project", help="the farm on measured weather, instead of synthetic")
    options = parser.parse_args()
    farm = load_project(options.project) if options.project else variant_project("base")
    farm = farm.with_overrides({"simulation.paths": 200})

    ours, one_core = turbine_years_a_second(farm), turbine_years_a_second(farm, workers=1)
    report("Turbine-years a second, every core", ours)
    report("Turbine-years a second, one core", one_core)
    report("Peak memory, MB", peak_megabytes(), at_most=1000)
    fleet = farm.get("reliability.logistics")
    larger = {
        f"reliability.logistics.vessels.{n}.count": 10 * v.count for n, v in fleet.vessels.items()
    }
    larger |= {"farm.turbines": 800, "reliability.logistics.technicians": 10 * fleet.technicians}
    tenfold = turbine_years_a_second(farm.with_overrides(larger | {"simulation.paths": 20}))
    report(
        "Time of a path with ten times the turbines and fleet, over the base", 10 * ours / tenfold
    )
    if theirs := wombat(options.wombat, options.wombat_years):
        report("WOMBAT's turbine-years a second (it uses one core)", theirs)
        report("Times WOMBAT, every core", ours / theirs, at_least=10_000)
        report("Times WOMBAT, one core", one_core / theirs)


if __name__ == "__main__":
    main()
