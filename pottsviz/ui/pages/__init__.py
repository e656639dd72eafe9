"""What stands beside the lattice: one widget for each page, and for each view that stands alone."""
