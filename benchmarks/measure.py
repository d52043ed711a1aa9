"""Timing and reporting for the benchmarks. Only ratios within one run mean anything."""

import resource
import time
from collections.abc import Callable
from statistics import median

from windworth.lifecycle.run import run_lifecycle
from windworth.simulation.arm import run_arm


def best_seconds(action: Callable[[], object], repeats: int = 5) -> float:
    """The fastest of several calls, after one that fills caches and compiles."""
    action()
    return min(seconds(action) for _ in range(repeats))


def median_ratio(one: Callable[[], float], other: Callable[[], float], rounds: int = 5) -> float:
    """Of two measurements that take turns, so that a drift in the machine's speed touches both."""
    return median(one() / other() for _ in range(rounds))


def seconds(action: Callable[[], object]) -> float:
    """How long one call takes, when no path that it needs has been run before."""
    run_arm.cache_clear()  # type: ignore[attr-defined]
    run_lifecycle.cache_clear()  # type: ignore[attr-defined]
    begun = time.perf_counter()
    action()
    return time.perf_counter() - begun


def peak_megabytes() -> float:
    """The most memory that this process has held (Linux counts in kB)."""
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def report(
    name: str, value: float, at_least: float | None = None, at_most: float | None = None
) -> None:
    digits = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
    target = ""
    if at_least is not None:
        target = f"target at least {at_least:,g}: {'met' if value >= at_least else 'MISSED'}"
    if at_most is not None:
        target = f"target at most {at_most:,g}: {'met' if value <= at_most else 'MISSED'}"
    print(f"{name:<72}{digits:>12}  {target}", flush=True)
