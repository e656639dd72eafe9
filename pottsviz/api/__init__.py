"""The public functions and their results: thin covers over the rest."""
