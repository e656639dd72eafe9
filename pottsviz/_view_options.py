"""The choices that change what is shown of a problem, but not its solution."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ViewOptions:
    many_nodes: bool = False  # show a wide neighbourhood of u in H and N
