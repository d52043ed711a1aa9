"""Part costs from turbine size: NREL's cost and scaling model (Fingersh et al. 2006)."""


def part_costs_usd_2002(rated_kw: float, rotor_diameter_m: float) -> dict[str, float]:
    """The part alone, without crew or transport. Newer estimates differ up to threefold."""
    radius = rotor_diameter_m / 2
    return {
        "blade": max(0.4019376 * radius**3 - 955.24 + 2.7445 * radius**2.5025, 0) / 0.72,
        "gearbox": 16.45 * rated_kw**1.2491,
        "generator": 65 * rated_kw,
        "pitch": 2.28 * 0.2106 * rotor_diameter_m**2.6576,
    }
