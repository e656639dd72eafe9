"""The course, and lessons that lecturers write."""
