"""Tornado, spider plot, two-way map, Sobol indices and input distributions."""

import plotly.graph_objects as go

from windworth.analysis.sensitivity.tornado import Tornado
from windworth.analysis.sensitivity.wording import RESULT_TITLES, result_text, value_text
from windworth.charts import theme
from windworth.formatting import currency_symbol
from windworth.project.uncertainty import Result

_END_COLOURS = {"low": theme.PINK, "high": theme.GOOD}


def tornado_chart(tornado: Tornado, currency: str, height: int | None = None) -> go.Figure:
    """Inputs without effect are left out; the tornado's notes name them."""
    bars, centre = tornado.moving, tornado.centre
    results = [r for bar in bars for r in (bar.result_low, bar.result_high) if r is not None]
    divisor, axis = _result_axis(tornado.result, currency, [centre, *results])
    figure = theme.new_figure(axis, "", height or _rows_height(len(bars)), barmode="overlay")
    for end, colour in _END_COLOURS.items():
        shown = [
            (row, getattr(bar, end), mean, bar)
            for row, bar in enumerate(bars)
            if (mean := getattr(bar, f"result_{end}")) is not None
        ]
        figure.add_bar(
            y=[row for row, *_ in shown],
            x=[(mean - centre) / divisor for _, _, mean, _ in shown],
            base=centre / divisor,
            text=[value_text(bar.key, at, currency).partition("/")[0] for _, at, _, bar in shown],
            hovertext=[
                f"{theme.text(bar.title)} at {value_text(bar.key, at, currency)}: "
                + result_text(tornado.result, mean, currency)
                for _, at, mean, bar in shown
            ],
            hoverinfo="text",
            name=f"Input {end}",
            marker_color=theme.faded(colour, 0.85),
            orientation="h",
            textposition="outside",
            constraintext="none",
            cliponaxis=False,
        )
    theme.add_marker_line(figure, centre / divisor)
    least, most = min([centre, *results]) / divisor, max([centre, *results]) / divisor
    room = 0.22 * (most - least) or 1.0
    figure.update_xaxes(range=[least - room, most + room], zerolinecolor=theme.BAD, zeroline=True)
    return _name_rows(figure, [bar.title for bar in bars])


def _result_axis(result: Result, currency: str, values: list[float]) -> tuple[float, str]:
    if result == "lcoe":
        return 1.0, f"LCOE ({currency_symbol(currency)}/MWh)"
    divisor, unit = theme.money_scale(currency, values)
    return divisor, f"{RESULT_TITLES[result]} ({unit})"


def _rows_height(rows: int) -> int:
    return max(240, 100 + 30 * rows)


def _name_rows(figure: go.Figure, titles: list[str]) -> go.Figure:
    """Rows are numbered from the top, so that two with one title stay apart."""
    return figure.update_yaxes(
        tickvals=list(range(len(titles))),
        ticktext=[theme.text(title) for title in titles],
        range=[len(titles) - 0.4, -0.6],
        showgrid=False,
        zeroline=False,
    )
