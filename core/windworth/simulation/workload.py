"""How much work and memory a run takes, so that it can be cut into chunks or refused at once."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from windworth.basics import HOURS_PER_YEAR, Floats
from windworth.environment import positive_number
from windworth.errors import InputError
from windworth.finance.discounting import compound
from windworth.project import Project
from windworth.simulation.draws import Draws
from windworth.simulation.inputs import parts
from windworth.simulation.kernels.records import THRESHOLD, WORST_FIRST, Records
from windworth.simulation.policy import most_visits
from windworth.wakes.shading import JENSEN, WakeFarm, find_shading

if TYPE_CHECKING:
    from windworth.simulation.plan import ArmPlan

_MOST_FAILURES_OF_A_TURBINE = 2_000_000
_STEPS_PER_SECOND = 1e8
_STEPS_IN_A_CHUNK = 3_000_000
_LOGISTICS_STEPS_PER_JOB = 60
_STEPS_PER_PAIR, _JENSEN_STEPS, _GAUSSIAN_STEPS = (
    0.25,
    0.04,
    0.17,
)  # the last two per wake and speed
_LISTING_A_WAKE_IN_SPEEDS = 10
_SAMPLED_DIRECTIONS_DEG = (17.0, 76.0, 131.0)  # along no row or diagonal of a grid
_WAKE_SHARE_OF_A_JOB = 0.05


@dataclass(frozen=True)
class Limits:
    """The most that one job may take. A step is about 10 ns of one core."""

    steps: float = 1e12
    result_bytes: float = 8e9
    wake_steps: float = 1e12


limits = Limits()
"""In force for this process. A shared server sets lower ones."""


def server_limits() -> Limits:
    """The limits for a job from the dashboard, whose users share cores and memory."""
    steps = positive_number("WINDWORTH_MAX_JOB_SECONDS", 600) * _STEPS_PER_SECOND
    return Limits(
        steps=steps,
        # Wakes are solved unasked and cannot be stopped, and a job may need several solutions.
        wake_steps=steps * _WAKE_SHARE_OF_A_JOB,
        result_bytes=positive_number("WINDWORTH_MAX_RESULT_MB", 1000) * 1e6,
    )


def share_machine() -> None:
    """Put the server's limits in force, unless others have been set."""
    global limits
    if limits == Limits():
        limits = server_limits()


def _elsewhere() -> str:
    return " The command line takes larger jobs." if limits.steps < Limits.steps else ""


def failures_of_a_turbine(parts: Records, growth: Floats) -> Floats:
    """Roughly, for each path, over the whole life."""
    lives_a_year = HOURS_PER_YEAR / (parts["scale_h"] + parts["location_h"])
    return lives_a_year.sum(axis=1) * growth.sum(axis=1)


def check_failures(parts: Records, growth: Floats) -> None:
    most = failures_of_a_turbine(parts, growth).max()
    if most > _MOST_FAILURES_OF_A_TURBINE:
        raise InputError(
            f"A turbine would fail about {most:,.0f} times in its life, over the limit of "
            f"{_MOST_FAILURES_OF_A_TURBINE:,}. Lower losses.failure_growth or the failure rates."
        )


def steps_per_path(project: Project, plan: ArmPlan) -> float:
    """A rough count of what one path of the arm costs."""
    sample = Draws(project, np.arange(8))
    table, years, policy = parts(sample), plan.farm.life_years, plan.policy
    growth = compound(sample["losses.failure_growth"], years)
    check_failures(table, growth)
    jobs = failures_of_a_turbine(table, growth).mean() + table.shape[1]
    jobs += years * (project.get("reliability.service.per_year") or 0)
    each = years + jobs * (_LOGISTICS_STEPS_PER_JOB if plan.design.logistics else 5)
    if policy.dispatch in (WORST_FIRST, THRESHOLD):
        each += len(policy.review_h) * (
            2 if project.get("measures.lidar.knowledge_error_deg") else 0.5
        )
    return float(plan.farm.turbines * each + 8 * most_visits(policy) + 20 * years)


def paths_per_chunk(steps: float, paths: int, workers: int) -> int:
    """Small enough to report progress and share the cores, large enough to hide Python."""
    most = int(min(max(_STEPS_IN_A_CHUNK * 2 / steps, 1), 1000))
    rounds = -(-paths // (most * workers))
    return -(-paths // (rounds * workers))


def check_steps(steps: float, job: str, cure: str) -> None:
    _check(steps, limits.steps, job, cure)


def check_wakes(farm: WakeFarm, directions: int, speeds: int) -> None:
    """Refuse a wake solution by the wakes that are cast in a few of its directions."""
    pairs = farm.x.size * (farm.x.size - 1) / 2
    per_speed = _JENSEN_STEPS if farm.model == JENSEN else _GAUSSIAN_STEPS
    per_wake = per_speed * (speeds + _LISTING_A_WAKE_IN_SPEEDS)
    if directions * pairs * (_STEPS_PER_PAIR + per_wake) <= limits.wake_steps:
        return
    wakes = [len(find_shading(farm, np.array([deg])).target) for deg in _SAMPLED_DIRECTIONS_DEG]
    quicker = "" if farm.model == JENSEN else ", or the jensen model"
    _check(
        directions * (pairs * _STEPS_PER_PAIR + float(np.mean(wakes)) * per_wake),
        limits.wake_steps,
        f"farm.wake for {farm.x.size:,} turbines",
        f"Use fewer turbines{quicker}, or put the wake loss in losses.performance instead.",
    )


def _check(steps: float, most: float, job: str, cure: str) -> None:
    if steps > most:
        raise InputError(
            f"{job} is too large: about {steps / _STEPS_PER_SECOND:,.0f} seconds of one core, "
            f"over the limit of {most / _STEPS_PER_SECOND:,g}. {cure}{_elsewhere()}"
        )


def check_run(project: Project, steps: float, arms: int) -> None:
    paths, components = project.simulation.paths, len(project.reliability.components)
    bytes_per_path = 8 * arms * (14 * (project.finance.life_years + 2) + 3 * components + 60)
    fitting = int(min(limits.steps / steps, limits.result_bytes / bytes_per_path))
    if paths > fitting:
        raise InputError(
            f"simulation.paths is {paths:,}, but a run of this project is limited to {fitting:,} "
            f"paths. Use fewer paths, or a smaller farm.{_elsewhere()}"
        )
