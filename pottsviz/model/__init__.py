"""What a problem is made of: weights, graphs and lattices."""
