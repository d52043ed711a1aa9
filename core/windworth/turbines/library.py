"""Turbines by name: reference designs, and the commercial curves that come with windpowerlib."""

import csv
import difflib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

import numpy as np
import yaml

from windworth.errors import InputError
from windworth.locations import DATA
from windworth.turbines.curve import PowerCurve, tabulated
from windworth.turbines.generic import bakhshi_turbine, generic_turbine

GENERIC = "generic"
_QUICK_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass(frozen=True, eq=False)
class LibraryTurbine:
    """A library turbine: the name that `turbine.model` takes, its curve, and where that is from."""

    model: str
    curve: PowerCurve
    source: str


@cache
def library() -> dict[str, LibraryTurbine]:
    """Every turbine with a curve of its own, by the name that `turbine.model` takes."""
    return {entry.model: entry for entry in _entries()}


def library_turbine(
    model: str, rated_kw: float | None = None, rotor_diameter_m: float | None = None
) -> PowerCurve:
    """The curve of a model. Only `generic` needs the rating and the rotor."""
    if _plain(model) != GENERIC:
        return find_entry(model).curve
    if rated_kw is None or rotor_diameter_m is None:
        raise InputError(
            "turbine.model is generic, which is drawn from the turbine's size. "
            "Set turbine.rated_kw and turbine.rotor_diameter_m."
        )
    return generic_turbine(rated_kw, rotor_diameter_m)


def find_entry(model: str) -> LibraryTurbine:
    """By key or full name, whatever the letter case and punctuation."""
    wanted, known = _plain(model), dict[str, LibraryTurbine]()
    for entry in _entries():
        known |= dict.fromkeys((_plain(entry.model), _plain(entry.curve.name)), entry)
        if wanted in known:
            return entry
    close = [name for name in known if wanted and wanted in name]
    close = close or difflib.get_close_matches(wanted, known)
    models = list(dict.fromkeys(known[name].model for name in close))[:5]
    cure = (
        f"Did you mean {' or '.join(models)}?"
        if models
        else "Use generic, generic-4.2mw, nrel-5mw, iea-15mw, a type such as V112/3450, "
        "or give turbine.file instead."
    )
    raise InputError(f"turbine.model: the library has no turbine called {model}. {cure}")


def _entries() -> Iterator[LibraryTurbine]:
    """Each source is read only when the search reaches it."""
    yield _bakhshi()
    yield from _reference_designs()
    yield from _commercial()


def _plain(name: str) -> str:
    return re.sub(r"[^a-z0-9]", "", name.lower())


@cache
def _bakhshi() -> LibraryTurbine:
    source = "R. Bakhshi, doctoral dissertation, University of Maryland, 2019."
    return LibraryTurbine("generic-4.2mw", bakhshi_turbine(), source)


@cache
def _reference_designs() -> list[LibraryTurbine]:
    entries = []
    for path in sorted((DATA / "turbines").glob("*.yaml")):
        design = yaml.load(path.read_text(encoding="utf-8"), _QUICK_LOADER)
        response = tabulated(*np.array(design["points"], float).T)
        rated_kw, rotor_m = float(design["rated_kw"]), float(design["rotor_diameter_m"])
        curve = PowerCurve(design["name"], rated_kw, rotor_m, response)
        entries.append(LibraryTurbine(path.stem, curve, design["source"]))
    return entries


@cache
def _commercial() -> list[LibraryTurbine]:
    source = "The Open Energy Database's turbine library, as bundled with windpowerlib."
    sheets = _windpowerlib_table("turbine_data.csv")
    entries = []
    for model, watts in _windpowerlib_table("power_curves.csv").items():
        points = np.array([(speed, power) for speed, power in watts.items() if power], float)
        sheet = sheets[model]
        curve = PowerCurve(
            f"{sheet['manufacturer']} {model}",
            float(sheet["nominal_power"]) / 1000,
            float(sheet["rotor_diameter"]),
            tabulated(points[:, 0], points[:, 1] / 1000),
        )
        entries.append(LibraryTurbine(model, curve, source))
    return sorted(entries, key=lambda entry: entry.curve.name.lower())


def _windpowerlib_table(name: str) -> dict[str, dict[str, str]]:
    """Read in place: importing the package would add half a second to every command."""
    path = Path(str(distribution("windpowerlib").locate_file(f"windpowerlib/oedb/{name}")))
    rows = csv.DictReader(path.read_text(encoding="utf-8").splitlines())
    return {row.pop("turbine_type"): row for row in rows}
