"""A running farm measured from its SCADA records and event logs."""
