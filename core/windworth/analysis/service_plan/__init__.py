"""When to stop each turbine for service so that the farm loses the least energy."""

from windworth.analysis.service_plan.planner import plan_service
from windworth.analysis.service_plan.schedule import Schedule, Visit

__all__ = ["Schedule", "Visit", "plan_service"]
