"""Runs other programs, and says what went wrong."""

import os
import subprocess
from collections.abc import Mapping
from pathlib import Path


class BuildError(Exception):
    """A reason why the build cannot go on, in words for its user."""


def run(*command: str | Path, variables: Mapping[str, str | Path] = {}, text: str = "") -> str:
    """Run a program with more environment variables and a text as input, and return its output."""
    ended = subprocess.run(
        command,
        env=os.environ | {name: str(value) for name, value in variables.items()},
        input=text,
        capture_output=True,  # Wine needs pipes as its streams
        encoding="utf-8",
        errors="replace",
    )
    if ended.returncode:
        words = " ".join(map(str, command))
        raise BuildError(f"{words}\nfailed with {ended.returncode}:\n{ended.stdout}{ended.stderr}")
    return ended.stdout
