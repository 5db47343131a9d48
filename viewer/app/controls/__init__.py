"""From keys to poses. Nothing here has a window or a clock."""
