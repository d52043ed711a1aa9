"""Small hand-made SCADA and logs whose right answers are known."""

import numpy as np
import pandas as pd

from windworth.analysis.operations.findings import examine
from windworth.analysis.operations.sources import Sources
from windworth.project import Attachment
from windworth.project.operations import Operations


def cubic_kw(speed_ms):
    """A 2,000 kW turbine that is rated at 12 m/s."""
    speed_ms = np.asarray(speed_ms, float)
    return np.where(speed_ms < 3, 0, 2000 * np.minimum(speed_ms / 12, 1) ** 3)


def steady(turbine="A", days=2, start="2021-06-01", **columns):
    times = pd.date_range(start, periods=144 * days, freq="10min")
    return pd.DataFrame(
        {"turbine": turbine, "time": times, "power": 600.0, "wind speed": 8.0} | columns
    )


def windy(
    turbine="A", days=60, seed=0, offset_deg=0.0, exponent=3, vane_spread_deg=7.0, noise=0.05
):
    """Random wind, and power that falls as cos(vane - offset) ** exponent."""
    random = np.random.default_rng(seed)
    speed_ms = 8 * random.weibull(2.2, 144 * days)
    vane_deg = random.normal(0, vane_spread_deg, len(speed_ms))
    facing = np.cos(np.radians(vane_deg - offset_deg)) ** (exponent / 3)
    power_kw = cubic_kw(speed_ms * facing) * random.normal(1, noise, len(speed_ms))
    return steady(turbine, days, power=power_kw, vane=vane_deg, **{"wind speed": speed_ms}).round(
        {"power": 2, "vane": 2, "wind speed": 3}
    )


def as_file(content, name="scada.csv"):
    text = content if isinstance(content, str) else content.to_csv(index=False)
    return Attachment(name, text.encode())


def examined(*frames, log=None, layout=None, **settings):
    files = {"scada": as_file(pd.concat(frames))} if frames else {}
    files |= {"logs": as_file(log, "log.csv")} if log is not None else {}
    keys = {key: [{"file": key}] for key in files}
    if layout:
        files["layout"], keys["layout"] = as_file(layout, "layout.csv"), {"file": "layout"}
    return examine(Sources(Operations(**{"rated_kw": 2000} | keys | settings), files.__getitem__))
