"""Pictures and their export. This uses Qt's painter, but no window."""
