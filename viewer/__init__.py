"""quatview: fly round models, show rotations and verify them."""
