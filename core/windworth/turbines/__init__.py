"""Power and thrust curves."""
