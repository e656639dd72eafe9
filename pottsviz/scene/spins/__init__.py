"""A simulation at finite q beside the exact optimum: the run, and what there is to show of it."""
