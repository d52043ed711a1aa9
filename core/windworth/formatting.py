"""Figures as people read them, the same in the dashboard, the terminal and the reports."""

import math

_SYMBOLS = {"USD": "$", "EUR": "€", "GBP": "£"}
NONE = "none"


def currency_symbol(currency: str) -> str:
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
    if share is None or not math.isfinite(share):
        return NONE
    return f"{100 * share:z,.{decimals}f}%".replace("-", "−")


def energy(mwh: float | None) -> str:
    if mwh is None or not math.isfinite(mwh):
        return NONE
    text = f"{mwh / 1e3:z,.1f} GWh" if abs(mwh) >= 1e4 else f"{mwh:z,.0f} MWh"
    return text.replace("-", "−")


def figure(value: float | None, decimals: int = 2, unit: str = "") -> str:
    if value is None or not math.isfinite(value):
        return NONE
    return f"{value:z,.{decimals}f} {unit}".strip().replace("-", "−")


def label(name: str) -> str:
    """A key such as `crew_boat` as a heading: `Crew boat`."""
    spaced = name.replace("_", " ")
    return spaced[:1].upper() + spaced[1:]
