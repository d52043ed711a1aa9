"""Repairs and services that wait for technicians, vessels and weather."""
