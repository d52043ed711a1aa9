"""Where the dashboard and the bundled data are, in a checkout or an installed wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_INSTALLED = _PACKAGE / "bundle"

ROOT = _INSTALLED if _INSTALLED.is_dir() else _PACKAGE.parents[1]
DATA = ROOT / "data"
DASHBOARD = ROOT / "app.py"
