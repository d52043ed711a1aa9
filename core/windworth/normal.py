"""The standard normal distribution, under SciPy's names.

Importing `scipy.special` for these two would be a tenth of a short run.
"""

import math
from typing import Any

import numpy as np

from windworth.basics import Floats
from windworth.compiled import inner_kernel

# Wichura 1988, Applied Statistics 37, algorithm AS 241: numerators and denominators, the highest
# power first. They are good to about one part in 10^16.
_CENTRE = (
    (
        2509.0809287301227,
        33430.57558358813,
        67265.7709270087,
        45921.95393154987,
        13731.69376550946,
        1971.5909503065513,
        133.14166789178438,
        3.3871328727963665,
    ),
    (
        5226.495278852854,
        28729.085735721943,
        39307.89580009271,
        21213.794301586597,
        5394.196021424751,
        687.1870074920579,
        42.31333070160091,
        1.0,
    ),
)
_TAIL = (
    (
        0.0007745450142783414,
        0.022723844989269184,
        0.2417807251774506,
        1.2704582524523684,
        3.6478483247632045,
        5.769497221460691,
        4.630337846156546,
        1.4234371107496835,
    ),
    (
        1.0507500716444169e-09,
        0.0005475938084995345,
        0.015198666563616457,
        0.14810397642748008,
        0.6897673349851,
        1.6763848301838038,
        2.053191626637759,
        1.0,
    ),
)
_FAR_TAIL = (
    (
        2.0103343992922881e-07,
        2.7115555687434876e-05,
        0.0012426609473880784,
        0.026532189526576124,
        0.29656057182850487,
        1.7848265399172913,
        5.463784911164114,
        6.657904643501103,
    ),
    (
        2.0442631033899397e-15,
        1.421511758316446e-07,
        1.8463183175100548e-05,
        0.0007868691311456133,
        0.014875361290850615,
        0.1369298809227358,
        0.599832206555888,
        1.0,
    ),
)


def ndtr(deviate: Any) -> Any:
    """The share of the distribution that lies below each deviate."""
    return _each(_fill_shares, deviate)


def ndtri(share: Any) -> Any:
    """The deviate below which each share of the distribution lies: the inverse of `ndtr`."""
    return _each(_fill_deviates, share)


def _each(fill: Any, given: Any) -> Any:
    values = np.array(given, np.float64, order="C")
    fill(values.reshape(-1))
    return values[()]


@inner_kernel
def _fill_shares(values: Floats) -> None:
    for index in range(values.size):
        values[index] = 0.5 * math.erfc(-values[index] / math.sqrt(2))


@inner_kernel
def _fill_deviates(values: Floats) -> None:
    for index in range(values.size):
        share = values[index]
        if abs(share - 0.5) <= 0.425:
            values[index] = (share - 0.5) * _ratio(_CENTRE, 0.180625 - (share - 0.5) ** 2)
            continue
        far = math.sqrt(-math.log(min(share, 1 - share)))
        size = _ratio(_TAIL, far - 1.6) if far <= 5 else _ratio(_FAR_TAIL, far - 5)
        values[index] = math.copysign(far if far == math.inf else size, share - 0.5)


@inner_kernel
def _ratio(polynomials: Any, x: float) -> float:
    above = below = 0.0
    for power in range(8):
        above, below = above * x + polynomials[0][power], below * x + polynomials[1][power]
    return above / below
