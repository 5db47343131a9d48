"""Rotation notation, diagnosis and trajectory checks. No GL."""
