"""Pictures, films, slides and web pages as files."""
