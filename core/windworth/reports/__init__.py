"""Results as files to hand on."""
