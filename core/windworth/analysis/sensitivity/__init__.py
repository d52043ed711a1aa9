"""How a result moves with its inputs, always on the same random numbers."""
