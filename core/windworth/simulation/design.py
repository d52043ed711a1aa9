"""What an arm of a paired run is made of. Measures change it."""

from dataclasses import dataclass

from windworth.finance.grid import Storage
from windworth.project.lidar import Lidar
from windworth.project.logistics import Logistics


@dataclass(frozen=True)
class Design:
    """The things that set an arm's shape, and so its tables. They are the same on every path."""

    logistics: Logistics | None = None
    extra_turbines: int = 0
    lidar: Lidar | None = None
    storage: Storage = Storage()  # noqa: RUF009
