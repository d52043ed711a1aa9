"""The sensor timeline with the user's corrections, for a wind record or for SCADA."""

import pandas as pd
import streamlit as st

from ui import fields, show, state, tables
from windworth.charts.sensors import sensor_timeline
from windworth.formatting import duration, label
from windworth.wind.sensor_health import FAULTS, SensorHealth

_CORRECTING = "correcting sensors:"
_METHOD = (
    "A reading is flagged if it stays at one value for longer than the wind allows, spikes, or is "
    "contradicted by another sensor. It is filled from a healthy sensor, or else left out."
)


def sensor_panel(health: SensorHealth, key: str) -> None:
    """Draw the findings, and edit the `SensorCorrections` that the project holds at `key`."""
    with st.container(horizontal=True):
        sensor_inputs(key)
    sensor_results(health, key)


def sensor_inputs(key: str) -> None:
    """The two switches of `sensor_panel`, for a page's column of inputs."""
    fields.field(f"{key}.keep_flagged")
    st.toggle(
        "Correct chosen periods",
        help="Leave out faults that the checks missed, or keep flagged readings that are true.",
        **fields.remembered(_CORRECTING + key, False),
    )


def sensor_results(health: SensorHealth, key: str) -> None:
    """The rest of `sensor_panel`: the timeline, the corrected periods and the findings."""
    title = "Sensor timeline" if health.findings else "Sensor timeline: no fault was found"
    show.chart(title, sensor_timeline(health), _METHOD, key=f"timeline:{key}")
    if state.kept(_CORRECTING + key, bool) or state.project().get(f"{key}.periods"):
        show.heading("Your corrections", "Add a row for each period. The later row holds.")
        columns = ["action", "sensor", "start", "end"]
        tables.section_table(f"{key}.periods", columns, choices={"sensor": list(health.spans)})
    if health.findings:
        show.table(pd.DataFrame(_rows(health)), height=min(280, 38 + 35 * len(health.findings)))


def _rows(health: SensorHealth) -> list[dict[str, str]]:
    return [
        {
            "Sensor": found.sensor,
            "Fault": label(FAULTS[found.fault]),
            "For": duration(found.days),
            "First": str(found.start[0])[:16].replace("T", " "),
            "Until": str(found.end[-1])[:16].replace("T", " "),
            "Second sensor agrees": "Yes" if found.witnessed else "",
            "Readings are": "Kept"
            if found.kept
            else "Filled"
            if found.sensor in health.filled_from
            else "Left out",
        }
        for found in sorted(health.findings, key=lambda found: -found.days)
    ]
