"""The cubic lattice in space, with one cube for each site of a cluster."""
