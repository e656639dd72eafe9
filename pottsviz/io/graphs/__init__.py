"""Graph files, and partitions as files."""
