"""Scenes as documents: opening them, saving them, and not losing work."""
