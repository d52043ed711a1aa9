"""Cutting a run into chunks, or refusing it at once."""

from windworth import limits
from windworth.errors import InputError
from windworth.finance.calendar import Calendar
from windworth.finance.terms import first_year_of_spending
from windworth.project import Project

_STEPS_IN_A_CHUNK = 24_000_000  # about a quarter of a second, so that a job can stop promptly


def paths_per_chunk(steps: float, paths: int, workers: int) -> int:
    """How many paths of `steps` each go in a chunk: few enough to share the cores evenly."""
    most = 1000
    while most > 1 and most * steps > _STEPS_IN_A_CHUNK:  # Few sizes, so that caches are hit.
        most = most * 2 // 3
    rounds = -(-paths // (most * workers))
    return -(-paths // (rounds * workers))


def _most_years(project: Project) -> int:
    """The most years that an arm's calendar can have, with building and any later life."""
    later = ("life_extension.years", "repowering.idle_years", "repowering.life_years")
    life = project.finance.life_years + sum(project.get(f"measures.{key}") or 0 for key in later)
    return len(Calendar(life, first_year_of_spending(project.finance)).years)


def check_run(project: Project, steps: float, arms: int) -> None:
    """Refuse a run with more paths than the limits on time and memory allow."""
    paths, components = project.simulation.paths, len(project.reliability.components)
    bytes_per_path = 8 * arms * (14 * _most_years(project) + 3 * components + 60)
    fitting = int(min(limits.in_force.steps / steps, limits.in_force.result_bytes / bytes_per_path))
    if paths > fitting:
        raise InputError(
            f"simulation.paths is {paths:,}, but a run of this project is limited to {fitting:,} "
            f"paths. Use fewer paths, or a smaller farm.{limits.elsewhere()}"
        )
