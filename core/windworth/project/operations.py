"""The `operations` section: a running farm's own records."""

from windworth.project.base import Section, setting
from windworth.project.sources import FileSource


class Operations(Section):
    scada: tuple[FileSource, ...] = setting("SCADA files", "One file, or one per turbine.", ())
