"""Guided lessons: files of text and scenes, with numbers that come from the picture."""
