"""Builds PottsViz as a folder with its own Python, and packs it for a class to download."""

import argparse
import shutil
import sys
from importlib.util import find_spec

from archives import pack
from targets import LINUX, PROJECT, WINDOWS, Bundle, Target
from tools import BuildError

_BUILD_PACKAGES = ("lief", "PIL", "rattler", "resvg_py", "uv", "ziglang")


def build_folder(bundle: Bundle) -> None:
    """Make the folder that the archive will hold, from scratch but for the downloads."""
    # Imported here, so that a missing package is named before it is needed.
    from install import install_python, install_wheels
    from launchers import add_launchers
    from licences import add_licences
    from precompile import compile_bytecode, compile_kernels
    from prune import prune

    for earlier in bundle.scratch.glob("PottsViz-*"):
        shutil.rmtree(earlier)
    for doing, step in (
        ("installing Python", install_python),
        ("installing PottsViz and its dependencies", install_wheels),
        ("leaving out what is never loaded", prune),
        ("adding the programs that start it", add_launchers),
        ("compiling bytecode", compile_bytecode),
        ("compiling the kernels", compile_kernels),
        ("collecting licences", add_licences),
    ):
        print(f"{bundle.target.name}: {doing}", flush=True)
        step(bundle)


def chosen_targets(name: str | None) -> list[Target]:
    """Return the target that was asked for, or else all that this machine can build."""
    targets = [target for target in (LINUX, WINDOWS) if name in (None, target.name)]
    obstacles = [obstacle for target in targets if (obstacle := target.obstacle())]
    if len(obstacles) == len(targets):
        raise BuildError("; ".join(obstacles))
    for obstacle in obstacles:
        print(f"Left out: {obstacle}", file=sys.stderr)
    return [target for target in targets if not target.obstacle()]


def check_build_packages() -> None:
    if missing := [name for name in _BUILD_PACKAGES if not find_spec(name)]:
        raise BuildError(f'this Python lacks {", ".join(missing)}: run pip install ".[bundle]"')


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "system",
        nargs="?",
        choices=[LINUX.name, WINDOWS.name],
        help="the one to build for (default: all that this machine can)",
    )
    parser.add_argument("--no-archive", action="store_true", help="stop at the folder, in build/")
    options = parser.parse_args()
    try:
        targets = chosen_targets(options.system)
        check_build_packages()
        for target in targets:
            bundle = Bundle(target, PROJECT / "build")
            build_folder(bundle)
            print(bundle.folder)
            if not options.no_archive:
                print(f"{target.name}: compressing, which takes some minutes", flush=True)
                archive = PROJECT / "dist" / bundle.archive_name
                pack(bundle.folder, archive)
                print(f"{archive} ({archive.stat().st_size / 1e6:.0f} MB)")
    except (BuildError, OSError) as error:
        print(f"build.py: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    raise SystemExit(main())
