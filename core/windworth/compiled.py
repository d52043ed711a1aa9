"""How numerical kernels are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile to machine code that is cached on disk and runs without the interpreter's lock."""
    return cast(Function, numba.njit(nogil=True, cache=True, error_model="numpy")(function))


def inner_kernel(function: Function) -> Function:
    """A `kernel` that allocates no arrays: its caller hands it scratch space.

    It can then do without reference counting, which costs more than the arithmetic when small
    functions pass tuples of arrays to each other.
    """
    options: dict[str, Any] = {"_nrt": False, "forceinline": True}
    compiler = numba.njit(nogil=True, cache=True, error_model="numpy", **options)
    return cast(Function, compiler(function))
