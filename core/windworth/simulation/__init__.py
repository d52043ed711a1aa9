"""From a project to paired Monte Carlo results."""
