"""Antennas, studies and their frozen analyses."""
