"""Cash flows, their measures of worth, and the grid connection."""
