"""Wind records for tests."""

import numpy as np
import pandas as pd

from tests.support import small_project
from windworth.project import Attachment
from windworth.readers.records import Understanding, WindSeries


def series(speed_ms, start="2020-01-01", step_minutes=60, **more):
    times = np.datetime64(start, "s") + np.arange(len(speed_ms)) * 60 * step_minutes
    fields = {"height_m": 100, "times": times, "step_minutes": step_minutes} | more
    return WindSeries(Understanding("test"), "speed", speed_ms=np.array(speed_ms, float), **fields)


def csv_file(name="wind.csv", start="2021-01-01", step="h", **columns):
    table = pd.DataFrame(columns)
    table.insert(0, "time", pd.date_range(start, periods=len(table), freq=step))
    return Attachment(name, table.to_csv(index=False).encode())


def project_on(file, overrides=None, also=()):
    wind = {"site.wind": {"file": file.name, "height_m": 100}}
    return small_project(wind | (overrides or {}), [file, *also])


def gusty(hours, seed=0):
    """Rayleigh speeds of scale 8 m/s that change over hours, to a tenth."""
    shocks = np.random.default_rng(seed).standard_normal((2, hours + 5))
    east, north = (np.convolve(row, np.ones(6) / 6**0.5, "valid") for row in shocks)
    return (8 / 2**0.5 * np.hypot(east, north)).round(1)
