"""Small service-plan cases on made-up weather."""

import numpy as np
import pandas as pd

from tests.support import small_project
from windworth.project import Attachment


def record(days=12, seed=0, start="2023-01-01", **columns):
    """Hourly weather with a mostly westerly wind. A column set to None is left out."""
    rng, hours = np.random.default_rng(seed), 24 * days
    frame = pd.DataFrame(
        {
            "time": pd.date_range(start, periods=hours, freq="h"),
            "wind speed (m/s)": (rng.uniform(6, 10, days).repeat(24) + rng.random(hours)).round(2),
            "wind direction (deg)": (
                rng.normal(270, 12, days).repeat(24) + rng.normal(0, 3, hours)
            ).round(1),
        }
    )
    names = {
        "speed": "wind speed (m/s)",
        "direction": "wind direction (deg)",
        "wave": "wave height (m)",
    }
    for name, values in columns.items():
        frame = (
            frame.drop(columns=names[name])
            if values is None
            else frame.assign(**{names[name]: values})
        )
    return frame


def attached(frame, name="weather.csv"):
    return Attachment(name, frame.to_csv(index=False).encode())


def case(frame=None, turbines=4, model="jensen", windows=((1, 6),), overrides=None, **settings):
    """A row of turbines from west to east, three diameters apart."""
    file = attached(record() if frame is None else frame)
    spans = [dict(zip(("first_day", "last_day", "turbines"), w, strict=False)) for w in windows]
    changes = {
        "site.wind": {"file": file.name, "height_m": 100},
        "farm": {
            "turbines": turbines,
            "layout": {"grid": {"columns": turbines, "spacing_diameters": 3}},
            "wake": model and {"model": model, "expansion": 0.05},
        },
        "service_plan": {"windows": spans, "days_per_visit": 2, "max_turbines": 2, **settings},
    }
    return small_project(changes | (overrides or {}), [file])
