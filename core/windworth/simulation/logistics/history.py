"""Everything that happens on one path, for a timeline or an audit."""

from dataclasses import dataclass

import numpy as np

from windworth.basics import HOURS_PER_YEAR, Bools, Ints
from windworth.errors import InputError
from windworth.project import Project
from windworth.simulation.arm import arm_inputs
from windworth.simulation.draws import Draws
from windworth.simulation.farm import turbine_names
from windworth.simulation.kernels.records import Records
from windworth.simulation.logistics.access import KEY, fleet_weather, within_limits
from windworth.simulation.logistics.run import draw_weather_years, empty_scratch, run_kernel
from windworth.simulation.plan import plan_arm

_FIRST_ROOM = 2**17


@dataclass(frozen=True, eq=False)
class History:
    """Times are hours from the start of operation, which is 1 January."""

    entries: Records  # see `ENTRY` in the kernel's records
    from_h: float
    until_h: float
    turbines: tuple[str, ...]
    tasks: tuple[str, ...]  # the components, and then the service
    kinds: tuple[str, ...]
    vessel_kind: Ints
    calm: Bools  # kind x hour of the life: within the vessel's limits

    def of(self, what: int) -> Records:
        return self.entries[self.entries["what"] == what]


def path_history(
    project: Project,
    path: int = 0,
    *,
    with_measures: bool = False,
    from_h: float = 0.0,
    until_h: float = np.inf,
) -> History:
    """Replay the numbered path of `simulate(project)`, and keep what touches the given span."""
    plan = plan_arm(project, project.measures.names if with_measures else ())
    if plan.logistics is None:
        raise InputError(f"A path's history needs {KEY}. Add it.")
    setup, fleet = plan.logistics.setup, plan.logistics.fleet
    draws = Draws(project, np.array([path]))
    paths, weather_year = arm_inputs(plan, draws).paths, draw_weather_years(plan.logistics, draws)
    room, count = 0, _FIRST_ROOM
    while count > room:
        room, scratch = count, empty_scratch(plan, setup, paths, count)
        desk = scratch.fleet.desk
        desk["trace_from_h"], desk["trace_until_h"] = from_h, until_h
        run_kernel(plan, setup, paths, weather_year, scratch)
        count = int(desk["traced"][0])
    weather, names = fleet_weather(project, fleet), turbine_names(project)
    extra = (f"Extra {number + 1}" for number in range(plan.design.extra_turbines))
    calm = [within_limits(weather, fleet, name)[weather_year[0]].ravel() for name in fleet.vessels]
    return History(
        entries=scratch.fleet.trace[:count].copy(),
        from_h=from_h,
        until_h=min(until_h, plan.farm.life_years * HOURS_PER_YEAR),
        turbines=(*names, *extra),
        tasks=(*project.reliability.components, "service"),
        kinds=tuple(fleet.vessels),
        vessel_kind=scratch.fleet.vessels["kind"].copy(),
        calm=np.array(calm),
    )
