"""Published cases, run through the model. Each study is the function `rows` in its module."""

import importlib
import inspect
from types import ModuleType

from windworth.analysis.studies.rows import StudyRow
from windworth.basics import Progress, no_progress
from windworth.errors import InputError

STUDY_TITLES = {
    "lidar": "LIDAR yaw correction",
    "loss-trends": "Loss trends",
    "condition-monitoring": "Condition monitoring",
    "finance": "Project finance",
    "wakes": "Wakes",
    "logistics": "Offshore logistics",
}

__all__ = ["STUDY_TITLES", "StudyRow", "run_study", "study_introduction"]


def run_study(name: str, progress: Progress = no_progress) -> list[StudyRow]:
    """Compute a study now, and set each result beside its published figure."""
    return _module(name).rows(progress)


def study_introduction(name: str) -> str:
    """What the study's source is and what is compared."""
    return inspect.getdoc(_module(name)) or ""


def _module(name: str) -> ModuleType:
    if name not in STUDY_TITLES:
        raise InputError(f"There is no study called {name}. Choose from {', '.join(STUDY_TITLES)}.")
    return importlib.import_module(f"{__name__}.{name.replace('-', '_')}")
