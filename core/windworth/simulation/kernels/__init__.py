"""The compiled life cycle. Time is in hours from the start of operation."""

from contextlib import suppress
from pathlib import Path


def _drop_stale_machine_code() -> None:
    """numba checks a cached function against its own file only, not against those it calls."""
    folder = Path(__file__).parent
    sources = [*folder.rglob("*.py"), folder.parents[1] / "reliability" / "life.py"]
    newest = max(source.stat().st_mtime for source in sources)
    for index in folder.rglob("*.nbi"):
        with suppress(OSError):
            if index.stat().st_mtime < newest:
                index.unlink()


_drop_stale_machine_code()
