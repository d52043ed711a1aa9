"""A project's wind file: as read, as screened for faulty sensors, and the height it holds at."""

from typing import TYPE_CHECKING

import numpy as np

from windworth.errors import InputError
from windworth.isolation import isolated
from windworth.project import Attachment, ReadChoices
from windworth.project.caching import remembered
from windworth.project.sensors import SensorCorrections
from windworth.project.stages import AnySite
from windworth.readers.provisional import provisionally
from windworth.readers.records import WindClimate, WindSeries
from windworth.readers.wrong_kind import expecting

if TYPE_CHECKING:
    from windworth.wind.screening import Screening


def wind_record(given: AnySite) -> WindSeries | WindClimate | None:
    """The project's wind file as read: at the height given, or else at the one nearest the hub."""
    return None if given.site.wind.file is None else _read_at(given, _wanted_height_m(given))


def screened_record(given: AnySite) -> "Screening | None":
    """The wind record with its faulty readings left out or filled; None if it is no series."""
    wind = given.site.wind
    if wind.file is None:
        return None
    file = given.attachment(wind.file)
    return screened_file(file, wind.read, _wanted_height_m(given), given.site.sensors)


@remembered(megabytes=1024, entries=8)
@isolated
def screened_file(
    file: Attachment, choices: ReadChoices, height_m: float, corrections: SensorCorrections
) -> "Screening | None":
    """Any wind file read and screened; None if it is no series."""
    from windworth.wind.screening import screen_record

    record = _read(file, choices, height_m)
    if not isinstance(record, WindSeries):
        return None
    screening = screen_record(record, corrections)
    if not np.isfinite(screening.record.speed_ms).any():
        raise InputError(
            f"Every speed of {file.name} is flagged or marked as faulty. Mark less under "
            "site.sensors, or use another record."
        )
    return screening


def wind_height_m(given: AnySite) -> float:
    """The height at which the given wind holds.

    `site.wind.height_m` overrules the file, except that in a file with several heights it picks
    the nearest, which then holds. So does that of a sensor which stands in for a dead one.
    """
    wind, record = given.site.wind, wind_record(given)
    if wind.at_hub:
        return given.get("turbine.hub_height_m")
    stated_m, screening = record.height_m if record else None, screened_record(given)
    if screening and (moved_m := screening.record.height_m) and moved_m != stated_m:
        return moved_m
    if wind.height_m and not (stated_m and _offers_heights(given)):
        return wind.height_m
    if not stated_m:
        raise InputError(
            f"{wind.file} does not state the height at which the wind was measured. "
            "Give it in metres as site.wind.height_m."
        )
    return stated_m


def _wanted_height_m(given: AnySite) -> float:
    return given.site.wind.height_m or given.get("turbine.hub_height_m")


def _read_at(given: AnySite, height_m: float) -> WindSeries | WindClimate:
    wind = given.site.wind
    return _read(given.attachment(str(wind.file)), wind.read, height_m)


def _read(file: Attachment, choices: ReadChoices, height_m: float) -> WindSeries | WindClimate:
    return _read_named(file.name, file, choices, height_m)


@remembered(megabytes=256, entries=8)
def _read_named(
    _name: str, file: Attachment, choices: ReadChoices, height_m: float
) -> WindSeries | WindClimate:
    """Remembered, as a reader's question is not. The name is in the record's messages."""
    from windworth.readers.wind import read_wind

    with expecting("wind", file):
        return provisionally(lambda chosen: read_wind(file, chosen, height_m), choices, "wind")


def _offers_heights(given: AnySite) -> bool:
    record = wind_record(given)
    if isinstance(record, WindSeries):
        return len(record.speeds_by_height_ms) > 1 and given.site.wind.read.column is None
    return _read_at(given, 1).height_m != _read_at(given, 500).height_m
