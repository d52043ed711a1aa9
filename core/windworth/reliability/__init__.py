"""Component lives and their dependence on yaw error."""
