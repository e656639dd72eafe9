"""Drawing a graph by hand, on the page Draw."""
