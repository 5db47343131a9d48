"""Errors, limits, files and words that every layer shares."""
