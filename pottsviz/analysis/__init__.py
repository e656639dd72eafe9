"""Observables, ensembles and fits. Private."""
