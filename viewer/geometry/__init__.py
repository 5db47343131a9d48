"""Quaternions, displacements, the observer and its projection. numpy only."""
