import numpy as np

from tests.analysis.service_plan.cases import case, record
from windworth.analysis.service_plan import plan_service
from windworth.analysis.service_plan.day import service_day
from windworth.charts.service_plan import calendar, day_map


def test_visits_and_blocked_days_sit_on_their_dates_and_names_stay_text():
    frame = record(wave=np.where(np.arange(288) // 24 == 1, 3.0, 1.0))
    positions = [{"name": "<b>A", "x_m": 0, "y_m": 0}, {"name": "B", "x_m": 900, "y_m": 0}]
    farm = {"farm": {"layout": {"positions": positions}}}
    project = case(frame, limits={"max_wave_m": 2}, max_turbines=1, overrides=farm)
    schedule = plan_service(project, "in-order")
    figure = calendar(schedule, 0)
    traces = {trace.name: trace for trace in figure.data}
    assert traces["Stopped for service"].base == ("2023-01-03", "2023-01-05")
    assert traces["Blocked day"].hovertext == ("2 Jan: wave height above 2 m",)
    assert traces["Wind"].y.tolist() == frame["wind speed (m/s)"][:144].tolist()
    assert figure.layout.yaxis2.ticktext == ("&lt;b&gt;A", "B")
    running, stopped = day_map(service_day(schedule, 3)).data
    assert (running.text, stopped.text) == (("B",), ("&lt;b&gt;A",))
