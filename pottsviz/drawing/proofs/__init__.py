"""Why it works: one diagram wins, clusters only merge, and duality puts the transition at 1."""
