"""A result in words and headline figures, the same on screen, in the terminal and in reports."""

from dataclasses import dataclass

import numpy as np

from windworth.basics import Floats
from windworth.formatting import energy, figure, money, percent
from windworth.project import key_info
from windworth.simulation.results import Appraisal, Arm, Stat, mean_of

P90_MEANING = "P90 is the low case: it is exceeded with 90% probability."


@dataclass(frozen=True)
class Verdict:
    sentence: str
    good: bool


def measure_title(names: tuple[str, ...]) -> str:
    return key_info(f"measures.{names[0]}").title if len(names) == 1 else "The set of measures"


def farm_verdict(appraisal: Appraisal) -> Verdict:
    """On the farm before measures."""
    npv, currency = appraisal.baseline.npv, appraisal.project.currency
    good = bool(npv.mean() > 0)
    opening = (
        "The farm is worth the money" if good else "The farm does not earn its cost of capital"
    )
    risk = f", with {_chance(npv < 0)} of a loss" if _varies(npv) else ""
    return Verdict(f"{opening}: its NPV is {money(npv.mean(), currency)}{risk}.", good)


def measure_verdict(appraisal: Appraisal) -> Verdict | None:
    if appraisal.delta is None:
        return None
    title, currency = measure_title(appraisal.project.measures.names), appraisal.project.currency
    if title.startswith("More "):  # A plural would not agree with the verbs below.
        title = f"Having {title.lower()}"
    npv, stat = appraisal.delta.npv, Stat.of(appraisal.delta.npv)
    mean = stat.mean or 0.0
    if not npv.any():
        return Verdict(f"{title} changes nothing.", False)
    if abs(mean) < 2 * (stat.stderr or 0):
        noise = money(2 * (stat.stderr or 0), currency)
        return Verdict(
            f"{title} about breaks even: {money(mean, currency, signed=True)} ± {noise}.", False
        )
    risk = f", with {_chance(npv > 0)} of paying off" if _varies(npv) else ""
    effect = "adds" if mean > 0 else "loses"
    return Verdict(f"{title} {effect} {money(abs(mean), currency)}{risk}.", mean > 0)


def verdict(appraisal: Appraisal) -> Verdict:
    farm, measure = farm_verdict(appraisal), measure_verdict(appraisal)
    return Verdict(f"{farm.sentence} {measure.sentence}", farm.good) if measure else farm


def with_error(values: Floats, currency: str) -> str:
    """A mean and its standard error."""
    stat = Stat.of(values)
    error = f" ± {money(stat.stderr, currency)}" if stat.stderr and _varies(values) else ""
    return money(stat.mean, currency) + error


def headline(arm: Arm, currency: str) -> list[tuple[str, str, str]]:
    """(label, value, explanation) for the figures that an owner asks for first."""
    npv, never = Stat.of(arm.npv), np.isnan(arm.payback_years).mean()
    payback = np.median(np.nan_to_num(arm.payback_years, nan=np.inf))
    no_irr = np.isnan(arm.irr).mean()
    return [
        (
            "NPV",
            money(npv.mean, currency),
            f"Mean net present value, with its standard error: {with_error(arm.npv, currency)}.",
        ),
        ("NPV at P90", money(npv.q10, currency), P90_MEANING),
        (
            "IRR",
            percent(mean_of(arm.irr)),
            "Mean internal rate of return."
            + (f" {percent(no_irr)} of the paths have none and are left out." if no_irr else ""),
        ),
        (
            "LCOE per MWh",
            money(mean_of(arm.lcoe), currency),
            "Levelised cost: discounted costs over discounted energy, before tax and debt.",
        ),
        (
            "Payback",
            figure(payback, 1, "years") if np.isfinite(payback) else "never",
            "Median time until the undiscounted cash flow is earned back."
            + (f" On {percent(never)} of the paths it never is." if never else ""),
        ),
        (
            "Energy a year",
            energy(arm.delivered_mwh.mean()),
            "Mean delivered energy, after every loss.",
        ),
    ]


def _varies(values: Floats) -> bool:
    """By more than rounding, which a difference of two large sums always holds."""
    return bool(np.ptp(values) > 1e-9 * np.abs(values).max())


def _chance(happens: np.ndarray) -> str:
    """A finite sample cannot show certainty, so the ends are given as bounds."""
    share, finest = float(happens.mean()), max(0.01, min(3 / len(happens), 0.5))
    if share < 0.01:
        return f"under {percent(finest, 0)} chance"
    if share > 0.99:
        return f"over {percent(1 - finest, 0)} chance"
    text = percent(share, 0)
    return f"{'an' if text.startswith(('8', '11%', '18%')) else 'a'} {text} chance"
