"""The paired Monte Carlo: the same wind, prices and lives with and without the measures."""

from collections.abc import Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from windworth.basics import Floats, Ints, Progress, no_progress
from windworth.finance.irr import why_no_irr
from windworth.formatting import percent
from windworth.project import Project
from windworth.simulation.arm import run_arm
from windworth.simulation.draws import Draws
from windworth.simulation.energy import energy_notes
from windworth.simulation.logistics.figures import backlog_notes
from windworth.simulation.measures import MEASURES
from windworth.simulation.plan import ArmPlan, plan_arm
from windworth.simulation.pool import Runner
from windworth.simulation.results import Appraisal, Arm, Delta
from windworth.simulation.site import site_notes
from windworth.simulation.workload import check_run, paths_per_chunk, steps_per_path


@dataclass(frozen=True, eq=False)
class Model:
    """A project with its tables worked out. Any process can run any of its paths."""

    project: Project
    baseline: ArmPlan
    with_measures: ArmPlan | None
    steps_per_path: float


def prepare(project: Project) -> Model:
    names = project.measures.names
    with_measures = plan_arm(project, names) if names else None
    baseline = plan_arm(project)
    steps = sum(steps_per_path(project, plan) for plan in (baseline, with_measures) if plan)
    return Model(project, baseline, with_measures, steps)


def run_chunk(
    model: Model, paths: Ints, shares: Mapping[str, Floats] | None = None
) -> dict[str, Any]:
    """`baseline`, `with_measures` and `delta` on the numbered paths. See `Draws` for `shares`."""
    draws = Draws(model.project, paths, shares or {})
    baseline = run_arm(model.baseline, draws)
    other = model.with_measures and run_arm(model.with_measures, draws)
    delta = other and Delta.between(baseline, other)
    return {"baseline": baseline, "with_measures": other, "delta": delta}


def simulate(
    project: Project,
    *,
    workers: int | None = None,
    executor: Executor | None = None,
    progress: Progress = no_progress,
) -> Appraisal:
    """Appraise the project. The result depends on the project alone, its seed included.

    Chunks of paths run on `executor`, by default on threads, `workers` at a time.
    """
    model, runner = prepare(project), Runner(workers, executor)
    paths = project.simulation.paths
    check_run(project, model.steps_per_path, 2 if model.with_measures else 1)
    chunk = paths_per_chunk(model.steps_per_path, paths, runner.width)
    arms = runner.gather(partial(run_chunk, model), paths, chunk, progress)
    notes = _notes(model, arms["baseline"], arms["with_measures"])
    return Appraisal(project, **arms, notes=notes)


def _notes(model: Model, baseline: Arm, with_measures: Arm | None) -> tuple[str, ...]:
    project, arm = model.project, with_measures or baseline
    notes = [*site_notes(project), *energy_notes(project)]
    notes += model.baseline.connection.notes if model.baseline.connection else ()
    if logistics := model.baseline.logistics:
        notes += [*logistics.notes, *backlog_notes(arm, model.baseline.farm.turbines)]
    for name in project.measures.names:
        notes += MEASURES[name].notes(project)
    before, after = _no_irr(baseline), _no_irr(arm)
    if before == after:
        notes += before
    else:
        notes += [f"Without the measures, {note}" for note in before]
        notes += [f"With the measures, {note}" for note in after]
    return tuple(dict.fromkeys(notes))


def _no_irr(arm: Arm) -> list[str]:
    missing = np.flatnonzero(np.isnan(arm.irr))
    if not len(missing):
        return []
    share = percent(len(missing) / len(arm.irr))
    reason = why_no_irr(arm.statement.cash_flow[missing[0]])
    rest = " The IRR shown is that of the others." if len(missing) < len(arm.irr) else ""
    return [f"{share} of the paths have no IRR: {reason}.{rest}"]
