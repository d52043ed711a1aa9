"""The density of the air."""

import numpy as np

from windworth.basics import Floats

_DRY_AIR_J_PER_KG_K = 287.05
_VAPOUR_J_PER_KG_K = 461.5
_ZERO_CELSIUS_K = 273.15


def air_density_kg_m3(
    temperature_c: Floats, pressure_pa: Floats | float, humidity: Floats | float
) -> Floats:
    """The density of moist air by IEC 61400-12-1; humidity is relative, as a fraction."""
    temperature_k = temperature_c + _ZERO_CELSIUS_K
    vapour_pa = humidity * 2.05e-5 * np.exp(0.0631846 * temperature_k)
    lighter = vapour_pa * (1 / _DRY_AIR_J_PER_KG_K - 1 / _VAPOUR_J_PER_KG_K)
    return (pressure_pa / _DRY_AIR_J_PER_KG_K - lighter) / temperature_k


def standard_pressure_pa(height_m: float) -> float:
    """The pressure of the standard atmosphere at a height above sea level."""
    return 101_325 * (1 - 2.25577e-5 * height_m) ** 5.25588
