"""Lets `python -m pottsviz` stand for `pottsviz`."""

from pottsviz.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
