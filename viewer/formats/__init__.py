"""One reader a format, and one text decoder. No GL."""
