"""What is put on show, step by step: scenes, rotations, trajectories and lessons. No GL."""
