"""Power curves from a formula."""

import numpy as np
from numpy.polynomial import Polynomial

from windworth.errors import InputError
from windworth.turbines.curve import STANDARD_DENSITY_KG_M3, PowerCurve, Response, tabulated

_CUT_IN_MS, _CUT_OUT_MS = 3.0, 25.0
_POWER_COEFFICIENT = 0.45
_KNEE = 6  # the higher, the sharper the turn into rated power


def piecewise(pieces: dict[float, Polynomial], cut_out_ms: float) -> Response:
    """Power in kW as a polynomial of the speed, of degree three at most, from each speed on."""
    coefficients = np.zeros((len(pieces), 4))
    for row, (start_ms, formula) in enumerate(pieces.items()):
        shifted = formula(Polynomial([start_ms, 1])).coef
        coefficients[row, : shifted.size] = shifted
    none = np.empty(0)
    return Response(np.array(list(pieces)), coefficients, none, none, none, none, cut_out_ms, 1.0)


def bakhshi_turbine() -> PowerCurve:
    """The 4.2 MW machine of Bakhshi's dissertation (2019): a cubic up to 14 m/s, then flat."""
    cubic, rated = Polynomial([1988.3, -1187.8, 213.53, -8.3895]), Polynomial([4200.0])
    _, reaches_ms, leaves_ms = np.sort((cubic - rated).roots().real)
    pieces = {_CUT_IN_MS: cubic, reaches_ms: rated, leaves_ms: cubic, 14.0: rated}
    return PowerCurve("Generic 4.2 MW", 4200.0, 125.0, piecewise(pieces, _CUT_OUT_MS))


def generic_turbine(rated_kw: float, rotor_diameter_m: float) -> PowerCurve:
    """A pitch-regulated turbine: 45% of the wind's power, rounded off into the rating."""
    speed_ms = np.arange(_CUT_IN_MS, _CUT_OUT_MS + 0.1, 0.25)
    area_m2 = np.pi * rotor_diameter_m**2 / 4
    rotor_kw = _POWER_COEFFICIENT * STANDARD_DENSITY_KG_M3 * area_m2 * speed_ms**3 / 2000
    if rotor_kw[-1] < 1.5 * rated_kw:
        raise InputError(
            f"A rotor of {rotor_diameter_m:g} m does not reach {rated_kw:,g} kW before cut-out. "
            "Raise turbine.rotor_diameter_m, or lower turbine.rated_kw."
        )
    power_kw = (rotor_kw**-_KNEE + rated_kw**-_KNEE) ** (-1 / _KNEE)
    name = f"Generic {rated_kw / 1000:.3g} MW, {rotor_diameter_m:g} m"
    return PowerCurve(name, rated_kw, rotor_diameter_m, tabulated(speed_ms, power_kw))
