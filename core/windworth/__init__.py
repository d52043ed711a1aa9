"""Economic appraisal of wind farms on paired Monte Carlo paths."""
