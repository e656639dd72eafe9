"""The lattice or graph itself, with its clusters."""
