"""The measures, by the name of their section under `measures`."""

from windworth.simulation.measures.base import Measure
from windworth.simulation.measures.battery import Battery
from windworth.simulation.measures.condition_monitoring import Monitoring
from windworth.simulation.measures.lidar import LidarCorrection
from windworth.simulation.measures.logistics import ExtraLogistics
from windworth.simulation.measures.maintenance_cut import MaintenanceCut
from windworth.simulation.measures.overplanting import Overplanting

MEASURES: dict[str, Measure] = {
    "lidar": LidarCorrection(),
    "condition_monitoring": Monitoring(),
    "overplanting": Overplanting(),
    "battery": Battery(),
    "maintenance_cut": MaintenanceCut(),
    "logistics": ExtraLogistics(),
}
