"""Frame description to pixels or SVG. The only package that calls OpenGL."""
