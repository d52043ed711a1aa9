"""LIDAR policy."""

from ui import fields, frame

project = frame.page(
    "LIDAR policy", "How many devices should we buy, and how long should each stay?"
)
fields.fields(
    "measures.lidar.devices",
    "measures.lidar.stay_weeks",
    "measures.lidar.dispatch",
    "yaw.error.mean_deg",
)
