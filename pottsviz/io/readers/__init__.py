"""One reader for each kind of graph file, and what they share."""
