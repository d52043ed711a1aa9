"""What the readers return. Units are SI unless the name says otherwise; missing values are NaN."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from windworth.basics import Floats, Times


@dataclass(frozen=True)
class Understanding:
    """How a file was read, for the user to check and correct."""

    format: str
    rows: int = 0
    available_columns: tuple[str, ...] = ()
    columns: Mapping[str, str] = field(default_factory=dict)  # role: column name
    units: Mapping[str, str] = field(default_factory=dict)  # role: unit in the file
    dropped: Mapping[str, int] = field(default_factory=dict)  # reason: rows
    notes: tuple[str, ...] = ()
    options: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # reading choice: values
    roles: tuple[str, ...] = ()  # those that the reading choice `columns` can assign


@dataclass(frozen=True, eq=False)
class WindSeries:
    """A wind record, oldest first. Rows without a speed stay, as NaN, for their other readings."""

    understood: Understanding
    column: str
    height_m: float | None
    times: Times | None  # as stamped, without a zone; None where the file has no stamps
    step_minutes: float | None  # the commonest spacing of the stamps, or as the file states it
    speed_ms: Floats
    utc_offset_hours: float | None = None  # of `times`, where the file states it
    direction_deg: Floats | None = None
    speed_deviation_ms: Floats | None = None
    gust_ms: Floats | None = None
    wave_m: Floats | None = None
    temperature_c: Floats | None = None
    pressure_pa: Floats | None = None
    humidity: Floats | None = None  # relative, as a fraction
    speeds_by_height_ms: Mapping[float, Floats] = field(default_factory=dict)
    stamps_have_offset: bool = False  # whether each stamp in the file ends in its offset from UTC


@dataclass(frozen=True, eq=False)
class WindClimate:
    """Wind by sector: a Weibull for each, or a histogram over shared speeds."""

    understood: Understanding
    height_m: float | None
    direction_deg: Floats  # sector centres
    frequency: Floats  # sums to 1
    scale_ms: Floats | None = None
    shape: Floats | None = None
    speed_ms: Floats | None = None  # bin midpoints
    bin_share: Floats | None = None  # sector x speed; each row sums to 1
    roughness_m: float | None = None  # at which a generalised climate was read


@dataclass(frozen=True, eq=False)
class CurveTable:
    """A power curve with rising speeds."""

    understood: Understanding
    name: str
    speed_ms: Floats
    power_kw: Floats  # shares of rated power where `per_unit`
    per_unit: bool = False
    thrust_coefficient: Floats | None = None  # at the same speeds
    rotor_diameter_m: float | None = None
    rated_kw: float | None = None  # the nameplate, where the file states one
    cut_in_ms: float | None = None
    cut_out_ms: float | None = None
    air_density_kg_m3: float | None = None  # at which the curve holds, where stated


@dataclass(frozen=True, eq=False)
class LayoutTable:
    """Turbine positions in metres, east and north."""

    understood: Understanding
    names: tuple[str, ...]
    x_m: Floats
    y_m: Floats


@dataclass(frozen=True, eq=False)
class PriceSeries:
    """Market prices, oldest first, each stamped with the start of its period."""

    understood: Understanding
    column: str
    times: Times
    price_per_mwh: Floats
    currency: str | None = None
    utc_offset_hours: float | None = None
