"""Lets `python -m pottsviz` stand for `pottsviz`."""

from pottsviz._cli import main

if __name__ == "__main__":
    raise SystemExit(main())
