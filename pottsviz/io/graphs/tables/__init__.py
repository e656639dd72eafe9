"""The reader of edge lists, CSV and TSV."""
