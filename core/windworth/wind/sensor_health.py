"""What the flags on some sensors come to once the user has corrected them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from windworth.basics import Bools, Floats, Times
from windworth.checks import Check, Topic, note, warning
from windworth.formatting import duration, percent
from windworth.project.sensors import NO_CORRECTIONS, SensorCorrections, SensorPeriod
from windworth.wind.sensors import Fault, Flag

FAULTS: dict[Fault, str] = {
    "dead": "dead",
    "stuck": "stuck",
    "iced": "iced",
    "slow": "reading far too low",
    "spike": "spiking",
    "narrow": "confined to 0° to 36°",
    "missing": "out of service",
    "marked": "marked as faulty",
}
"""Each fault, in the words that follow "the sensor is"."""

_MATERIAL_SHARE = 0.01
_MOST_NAMED = 3


@dataclass(frozen=True, eq=False)
class SensorFault:
    """The periods in which one sensor shows one fault."""

    sensor: str
    fault: Fault
    start: Times
    end: Times  # when each period's last reading ends
    readings: int
    days: float
    share: float  # of the time that the sensor's record covers
    witnessed: bool  # whether another sensor proves it
    kept: bool  # by the user, so that the readings are used all the same


@dataclass(frozen=True, eq=False)
class SensorHealth:
    """The findings on some sensors, which need not share their stamps."""

    spans: Mapping[str, tuple[np.datetime64, np.datetime64]] = field(default_factory=dict)
    findings: tuple[SensorFault, ...] = ()
    left_out: Mapping[str, Bools] = field(default_factory=dict)  # only sensors that lose readings
    filled_from: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    corrections: SensorCorrections = NO_CORRECTIONS

    def cleaned(self, sensor: str, values: Floats) -> Floats:
        """The sensor's values, with NaN for those that are left out."""
        return (
            np.where(self.left_out[sensor], np.nan, values) if sensor in self.left_out else values
        )

    def summary(self) -> list[dict[str, Any]]:
        """Plain data, a row for each finding, as the commands print it with `--json`."""
        names = ("sensor", "fault", "readings", "days", "share", "witnessed", "kept")
        return [
            {name: getattr(found, name) for name in names}
            | {
                "periods": len(found.start),
                "first": str(found.start[0]),
                "last": str(found.end[-1]),
            }
            for found in self.findings
        ]

    def checks(self, topic: Topic, *keys: str, used: Iterable[str] | None = None) -> list[Check]:
        """A warning for sensors in use (all, unless `used`) that are over 1% faulty; else notes."""
        in_use = set(self.spans if used is None else used)
        groups: dict[tuple[bool, bool], list[str]] = {}
        for (sensor, kept), findings in self._by_sensor().items():
            material = sensor in in_use and sum(f.share for f in findings) > _MATERIAL_SHARE
            groups.setdefault((material, kept), []).append(self._sentence(sensor, findings))
        found = list(self._unknown_sensors(topic, keys))
        for (material, kept), sentences in groups.items():
            if more := len(sentences[_MOST_NAMED:]):
                sentences[_MOST_NAMED:] = [f"The sensor timeline shows {more} more."]
            cure = "Leave them out unless you know them to be true." if kept else _LOOK
            message = " ".join([*sentences, cure] if material else sentences)
            found.append((warning if material else note)(topic, message, *keys))
        return found

    def _by_sensor(self) -> dict[tuple[str, bool], list[SensorFault]]:
        grouped: dict[tuple[str, bool], list[SensorFault]] = {}
        for finding in sorted(self.findings, key=lambda finding: -finding.share):
            grouped.setdefault((finding.sensor, finding.kept), []).append(finding)
        return grouped

    def _sentence(self, sensor: str, findings: list[SensorFault]) -> str:
        faults = " or ".join(FAULTS[finding.fault] for finding in findings)
        days, share = sum(f.days for f in findings), sum(f.share for f in findings)
        if findings[0].kept:
            fate = "kept, as you chose"
        elif sensor in self.filled_from:
            fate = f"filled from {' and '.join(self.filled_from[sensor])} where possible"
        else:
            fate = "left out"
        size = percent(share) if share >= 0.001 else "under 0.1%"
        return f"{sensor} is {faults} for {duration(days)} ({size} of its record): {fate}."

    def _unknown_sensors(self, topic: Topic, keys: tuple[str, ...]) -> Iterator[Check]:
        named = dict.fromkeys(period.sensor for period in self.corrections.periods)
        if unknown := [name for name in named if name and name not in self.spans]:
            message = (
                f"A correction names {', '.join(unknown)}, which is not among the sensors "
                f"({', '.join(list(self.spans)[:8])}), so it does nothing. Correct or remove it."
            )
            yield warning(topic, message, *keys)


_LOOK = "Check this on the sensor timeline."


def sensor_health(
    sensors: Sequence[str],
    times: Times,
    hours: Floats | float,
    flags: Iterable[Flag],
    corrections: SensorCorrections = NO_CORRECTIONS,
) -> SensorHealth:
    """Apply the user's corrections to the flags of sensors that share these rising stamps."""
    spent = np.broadcast_to(hours, times.shape)
    flags, findings = list(flags), []
    left_out: dict[str, Bools] = {}
    for sensor in sensors:
        own = [flag for flag in flags if flag.sensor == sensor]
        keep, mark = _corrected(sensor, times, corrections)
        for flag in own:
            mark = mark & ~flag.readings
        for flag in [*own, Flag(sensor, "marked", mark)]:
            for kept, readings in ((False, flag.readings & ~keep), (True, flag.readings & keep)):
                if not readings.any() or (kept and flag.fault == "missing"):
                    continue
                findings.append(_finding(flag, readings, kept, times, spent))
                if not kept:
                    left_out[sensor] = readings | left_out.get(sensor, False)
    spans = dict.fromkeys(sensors, (times[0], times[-1])) if len(times) else {}
    return SensorHealth(spans, tuple(findings), left_out, {}, corrections)


def combined(parts: Sequence[SensorHealth]) -> SensorHealth:
    """Several groups of sensors as one, such as a farm's turbines. Their names must differ."""
    return SensorHealth(
        {name: span for part in parts for name, span in part.spans.items()},
        tuple(finding for part in parts for finding in part.findings),
        {name: found for part in parts for name, found in part.left_out.items()},
        {name: others for part in parts for name, others in part.filled_from.items()},
        parts[0].corrections if parts else NO_CORRECTIONS,
    )


def _corrected(sensor: str, times: Times, corrections: SensorCorrections) -> tuple[Bools, Bools]:
    """The readings that the user keeps, and those that the user leaves out."""
    keep, mark = np.full(len(times), corrections.keep_flagged), np.zeros(len(times), bool)
    for period in corrections.periods:
        if period.sensor in (None, sensor):
            inside = _rows_of(period, times)
            keep[inside], mark[inside] = period.action == "keep", period.action != "keep"
    return keep, mark


def _rows_of(period: SensorPeriod, times: Times) -> slice:
    """A date as the end takes in that whole day."""
    first = np.searchsorted(times, np.datetime64(period.start)) if period.start else 0
    end = np.searchsorted(times, np.datetime64(period.end) + 1) if period.end else len(times)
    return slice(first, end)


def _finding(flag: Flag, readings: Bools, kept: bool, times: Times, hours: Floats) -> SensorFault:
    first, end = np.flatnonzero(np.diff(readings, prepend=False, append=False)).reshape(-1, 2).T
    until = times[end - 1] + np.round(3600 * hours[end - 1]).astype("timedelta64[s]")
    spent = float(hours[readings].sum())
    return SensorFault(
        sensor=flag.sensor,
        fault=flag.fault,
        start=times[first].astype("datetime64[s]"),
        end=until.astype("datetime64[s]"),
        readings=int(readings.sum()),
        days=spent / 24,
        share=spent / float(hours.sum()),
        witnessed=flag.witnessed,
        kept=kept,
    )
