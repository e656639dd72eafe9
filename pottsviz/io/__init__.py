"""Graphs, partitions and scenes, to and from files. Private."""
