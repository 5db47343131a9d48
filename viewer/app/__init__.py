"""The window, keys, flight and panels. The only package that handles pyglet events."""
