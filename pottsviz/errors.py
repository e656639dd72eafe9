"""Which errors are the user's, and how they are worded."""


def complaint_about(error: Exception) -> str:
    """Put a user's mistake in words. Anything else is ours, and is raised again."""
    if isinstance(error, MemoryError):
        return "there is not enough memory for this: try a smaller size"
    if isinstance(error, ValueError | OSError):
        return str(error)
    raise error
