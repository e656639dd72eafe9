"""Painting a lattice's bonds strong or weak."""
