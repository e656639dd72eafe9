"""Observables, ensembles and fits."""
