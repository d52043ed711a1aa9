"""The wind at a site: fits, shear, density and synthetic weather."""
