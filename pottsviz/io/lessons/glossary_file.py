"""The built-in glossary. Its file explains its own fields."""

import tomllib
from functools import cache

from pottsviz.installation import ASSETS
from pottsviz.scene.lessons.glossary import Glossary, Symbol, Term


@cache
def glossary() -> Glossary:
    document = tomllib.loads((ASSETS / "glossary.toml").read_text(encoding="utf-8"))
    return Glossary(
        [Term(name, **fields) for name, fields in document["terms"].items()],
        [Symbol(name, **fields) for name, fields in document["symbols"].items()],
    )
