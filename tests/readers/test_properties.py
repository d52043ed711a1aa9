"""However a record is saved, it reads the same; however a file is damaged, it gets a message."""

import datetime as dt
import json
from contextlib import suppress

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.readers import test_climates, test_curves, test_prices, test_wind_formats
from tests.readers.samples import file
from windworth.analysis.inspection import facts_of, in_words
from windworth.errors import InputError
from windworth.readers.kinds import KINDS, read_any
from windworth.readers.layouts import read_layout
from windworth.readers.wind import read_wind

DATES = ["%Y-%m-%d ", "%Y-%m-%dT", "%d.%m.%Y ", "%d/%m/%Y ", "%m/%d/%Y ", "%d %b %Y ", "%Y/%m/%d "]
UNITS_MS = {"m/s": 1, "knots": 0.5144444, "km/h": 0.2777778, "mph": 0.44704}


@st.composite
def savers(draw):
    """A way in which a table gets saved: a function from rows to a file."""
    separator = draw(st.sampled_from([",", ";", "\t", "|", ", "]))
    mark = "." if "," in separator else draw(st.sampled_from(".,"))
    quote = draw(st.sampled_from(["", '"']))
    case = draw(st.sampled_from([str, str.upper, str.lower]))
    title = draw(st.sampled_from([[], ["Nørre Site, 2021", ""], ["# export 7"], ["Mast:;7"]]))
    trailing = draw(st.sampled_from(["", separator]))
    line_end = draw(st.sampled_from(["\n", "\r\n", "\r", "\n\n"]))
    encoding = draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]))

    def cell(value):
        text = value if isinstance(value, str) else f"{value:.2f}".replace(".", mark)
        return f"{quote}{text}{quote}"

    def save(header, rows):
        lines = [separator.join(map(cell, row)) + trailing for row in [map(case, header), *rows]]
        return file(line_end.join([*title, *lines]).encode(encoding))

    return save


@settings(max_examples=120)
@given(
    save=savers(),
    hundredths=st.lists(st.integers(0, 4000), min_size=30, max_size=60),
    start=st.dates(dt.date(1960, 1, 1), dt.date(2045, 1, 1)),
    date=st.sampled_from(DATES),
    unit=st.sampled_from(list(UNITS_MS)),
    missing=st.sampled_from(["", "NaN", "-999", "9999", "MM", "N/A"]),
    newest_first=st.booleans(),
)
def test_a_wind_record_survives_saving(save, hundredths, start, date, unit, missing, newest_first):
    times = [dt.datetime.combine(start, dt.time()) + dt.timedelta(hours=3 * n) for n in range(60)]
    times, written = times[: len(hundredths)], np.array(hundredths) / 100
    written[7] = np.nan
    rows = [
        [time.strftime(date + "%H:%M"), missing if np.isnan(speed) else speed, "99"]
        for time, speed in zip(times, written, strict=True)
    ]
    header = ["Time", f"Wind speed 80m ({unit})", "Direction (°)"]
    series = read_wind(save(header, rows[::-1] if newest_first else rows))
    assert series.times.tolist() == times
    np.testing.assert_allclose(series.speed_ms, written * UNITS_MS[unit], rtol=1e-6)
    assert (series.height_m, series.step_minutes, set(series.direction_deg)) == (80, 180, {99})


@settings(max_examples=80)
@given(
    savers(), st.lists(st.tuples(st.integers(-30, 30), st.integers(0, 30)), min_size=1, unique=True)
)
def test_a_layout_survives_saving(save, spots):
    rows = [[f"T {n}", 500.25 * x, 6e6 + 500 * y] for n, (x, y) in enumerate(spots)]
    layout = read_layout(save(["Turbine", "X (m)", "Y (m)"], rows))
    assert [list(row) for row in zip(layout.names, layout.x_m, layout.y_m, strict=True)] == rows


SOUND = [
    file(text).data
    for text in (
        *(form[-1] for form in test_wind_formats.FORMS.values()),
        *test_prices.FORMS.values(),
        test_wind_formats.SRW.format(hours=1),
        test_climates.TAB,
        test_climates.LIB,
        test_curves.wtg(1.1, 1.225),
        test_curves.table("speed,power"),
        test_curves.table(""),
        "sector,frequency,A,k\n0,.4,8,2\n180,.6,9,2.1",
        "name,lat,lon\nA,55.5,7.8\nB,55.51,7.8",
        "1 423000 6151000\n2 423500 6151000",
        "rotor_diameter: 99\nperformance: {Cp_curve: {Cp_wind_speeds: [4, 8], Cp_values: [1, 0]}}",
    )
]
SPLINTERS = [b"", b"\n", b",", b";", b'"', b" ", b"#", b"-", b"0", b"1e99", b"x", b"\xff", b"\t"]


@settings(max_examples=300)
@given(
    data=st.sampled_from(SOUND),
    edits=st.lists(
        st.tuples(
            st.integers(0, 9999), st.sampled_from([0, 1, 3, 20, 999]), st.sampled_from(SPLINTERS)
        ),
        max_size=4,
    ),
    kind=st.sampled_from([None, None, *KINDS[:4]]),
)
def test_a_damaged_file_gives_figures_or_a_message(data, edits, kind):
    for place, length, splinter in edits:
        start = place % (len(data) + 1)
        data = data[:start] + splinter + data[start + length :]
    with suppress(InputError):
        facts = facts_of(read_any(file(data), kind=kind))
        json.dumps(facts, allow_nan=False)
        assert in_words(facts)
