"""The Potts model at a finite q, simulated beside its exact optimum."""
