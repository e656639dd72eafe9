"""The command line: thin commands over the rest."""

import argparse
import sys
import warnings
from collections.abc import Sequence

from pottsviz.cli import ensemble, exercises, frames, scan, solve, window
from pottsviz.cli.arguments import Parser
from pottsviz.cli.console import ReaderHasGone, prepare_console
from pottsviz.errors import complaint_about
from pottsviz.installation import __version__
from pottsviz.model.graph import Notice

_COMMANDS = {
    "solve": solve,
    "scan": scan,
    "frames": frames,
    "ensemble": ensemble,
    "exercises": exercises,
}


def _parser(arguments: Sequence[str]) -> tuple[argparse.ArgumentParser, Sequence[str]]:
    """Return the parser of the command that is named first, or the window's, and what it is to parse."""
    if arguments and (command := _COMMANDS.get(arguments[0])):
        parser = Parser(prog=f"pottsviz {arguments[0]}", description=command.__doc__)
        arguments = arguments[1:]
    else:
        command = window
        listing = "".join(f"\n  {name:10}{module.__doc__}" for name, module in _COMMANDS.items())
        epilog = f"commands that need no display (see pottsviz COMMAND --help):{listing}"
        parser = Parser(prog="pottsviz", description=window.__doc__, epilog=epilog)
    parser.add_argument("--version", action="version", version=f"pottsviz {__version__}")
    command.add_arguments(parser)
    parser.set_defaults(run=command.run)
    return parser, arguments


def main(arguments: Sequence[str] | None = None) -> int:
    prepare_console()
    parser, arguments = _parser(sys.argv[1:] if arguments is None else arguments)
    try:
        options = parser.parse_args(arguments)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", Notice)  # the commands print them plainly
            return int(options.run(options) or 0)
    except ReaderHasGone:
        return 141
    except (ValueError, OSError, MemoryError) as error:
        print(f"pottsviz: {complaint_about(error)}", file=sys.stderr)
    except KeyboardInterrupt:
        print("pottsviz: interrupted", file=sys.stderr)
        return 130
    return 2
