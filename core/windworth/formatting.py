"""Figures as people read them, the same in the dashboard, the terminal and the reports."""

import math
from collections.abc import Sequence

_SYMBOLS = {"USD": "$", "EUR": "€", "GBP": "£"}
NONE = "none"


def currency_symbol(currency: str) -> str:
    """`$`, `€` or `£`; any other currency keeps its code."""
    return _SYMBOLS.get(currency, currency)


def money(value: float | None, currency: str, signed: bool = False) -> str:
    """`$12.6M`, `−€480k` or `DKK 98.93`."""
    if value is None or not math.isfinite(value):
        return NONE
    size = abs(value)
    if size >= 999.95e6:
        digits = f"{size / 1e9:,.2f}bn"
    elif size >= 999.5e3:
        digits = f"{size / 1e6:.{2 if size < 9.995e6 else 1}f}M"
    elif size >= 1e4:
        digits = f"{size / 1e3:.0f}k"
    else:
        digits = f"{size:,.{2 if 0.005 <= size < 1e3 else 0}f}"
    sign = "" if digits == "0" else "−" if value < 0 else "+" if signed else ""
    return f"{sign}{_SYMBOLS.get(currency, currency + ' ')}{digits}"


def percent(share: float | None, decimals: int = 1) -> str:
    """0.073 as `7.3%`."""
    if share is None or not math.isfinite(share):
        return NONE
    return f"{100 * share:z,.{decimals}f}%".replace("-", "−")


def energy(mwh: float | None) -> str:
    """`850 MWh`, or `12.6 GWh` from 10 GWh up."""
    if mwh is None or not math.isfinite(mwh):
        return NONE
    text = f"{mwh / 1e3:z,.1f} GWh" if abs(mwh) >= 1e4 else f"{mwh:z,.0f} MWh"
    return text.replace("-", "−")


def figure(value: float | None, decimals: int = 2, unit: str = "") -> str:
    """A plain number with its unit, such as `1,250.50 h`."""
    if value is None or not math.isfinite(value):
        return NONE
    return f"{value:z,.{decimals}f} {unit}".strip().replace("-", "−")


def label(name: str) -> str:
    """A key such as `crew_boat` as a heading: `Crew boat`."""
    spaced = name.replace("_", " ")
    return spaced[:1].upper() + spaced[1:]


def listed(names: Sequence[str], most: int = 6) -> str:
    """The names in a sentence, cut short with `and 3 more`."""
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def all_listed(names: Sequence[str], last: str = "and") -> str:
    """Every name in a sentence: `a, b and c`."""
    return f" {last} ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def duration(days: float) -> str:
    """A length of time in the unit that suits it."""
    hours = 24 * days
    if hours < 2:
        return f"{60 * hours:.0f} minutes"
    return f"{hours:.0f} hours" if days < 2 else f"{days:,.0f} days"
