"""One line of a validation study: a published figure beside the one computed now."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import yaml

from windworth.locations import DATA

Figure = float | str | None
"""A number; words, for a range or a finding; or None where there is no figure."""


@dataclass(frozen=True)
class StudyRow:
    """`note` says why a row does not agree. `criterion` says what agreeing means."""

    study: str
    quantity: str
    published: Figure
    computed: Figure
    agrees: bool
    note: str = ""
    unit: str = ""
    criterion: str = ""
    decimals: int = 2  # for display only


def published_figures(name: str) -> dict[str, Any]:
    """The contents of `data/studies/<name>.yaml`."""
    return yaml.safe_load((DATA / "studies" / f"{name}.yaml").read_text(encoding="utf-8"))


def within(
    study: str,
    quantity: str,
    published: float,
    computed: float | None,
    *,
    absolute: float = 0.0,
    relative: float = 0.0,
    unit: str = "",
    decimals: int = 2,
    note: str = "",
    why_not: str = "",
) -> StudyRow:
    """Agrees if within the larger of two tolerances. `why_not` is the note only if it does not."""
    computed = _number(computed)
    allowed = max(absolute, relative * abs(published))
    agrees = computed is not None and bool(abs(computed - published) <= allowed)
    limits = [f"{100 * relative:g}%"] if relative else []
    limits += [f"{absolute:,g} {unit}".strip()] if absolute else []
    criterion = f"within {' or '.join(limits)}" if limits else "equal"
    note = note if agrees else why_not or note
    return StudyRow(
        study, quantity, float(published), computed, agrees, note, unit, criterion, decimals
    )


def between(
    study: str,
    quantity: str,
    low: float,
    high: float,
    computed: float | None,
    *,
    unit: str = "",
    decimals: int = 2,
    note: str = "",
    why_not: str = "",
) -> StudyRow:
    """Agrees if inside a published range, ends included."""
    computed = _number(computed)
    agrees = computed is not None and bool(low <= computed <= high)
    published = f"{low:,.{decimals}f} to {high:,.{decimals}f}"
    note = note if agrees else why_not or note
    return StudyRow(
        study, quantity, published, computed, agrees, note, unit, "in the range", decimals
    )


def finding(
    study: str,
    quantity: str,
    published: str,
    computed: Figure,
    agrees: bool,
    *,
    unit: str = "",
    decimals: int = 2,
    note: str = "",
    why_not: str = "",
) -> StudyRow:
    """A claim that the source makes in words, such as which way a result moves."""
    note = note if agrees else why_not or note
    shown = computed if isinstance(computed, str) else _number(computed)
    return StudyRow(
        study, quantity, published, shown, bool(agrees), note, unit, "same finding", decimals
    )


def figure_text(value: Figure, decimals: int) -> str:
    """A published or computed figure as it is shown."""
    if value is None:
        return "none"
    return value if isinstance(value, str) else f"{value:z,.{decimals}f}"


def numbered_notes(rows: Iterable[StudyRow]) -> dict[str, int]:
    """Each distinct note with its number, so that a table can refer to it."""
    notes = dict.fromkeys(row.note for row in rows if row.note)
    return {note: number for number, note in enumerate(notes, start=1)}


def _number(value: float | None) -> float | None:
    return float(value) if value is not None and math.isfinite(value) else None
