"""Graphs, partitions, scenes, lessons and films, to and from files."""
