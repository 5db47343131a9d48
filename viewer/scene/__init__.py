"""What there is to look at: meshes, nodes and trajectories. No GL."""
