"""The parts of the Operating data page."""
