"""Fetches packages from conda-forge, for any system, with the library that pixi uses."""

import asyncio
from collections.abc import Sequence

import rattler

from targets import GLIBC_VERSION, LINUX, Bundle
from tools import BuildError


def fetch(bundle: Bundle, packages: Sequence[str]) -> None:
    """Install packages and their dependencies into `bundle.conda`."""
    try:
        asyncio.run(_fetch(bundle, packages))
    except Exception as error:  # rattler's errors share no other base
        raise BuildError(f"cannot get Python from conda-forge: {error}") from error


async def _fetch(bundle: Bundle, packages: Sequence[str]) -> None:
    platform = rattler.Subdir(bundle.target.conda_platform)
    oldest_system = (
        {"__unix": "0", "__linux": "4.18", "__glibc": GLIBC_VERSION}
        if bundle.target is LINUX
        else {"__win": "10"}
    )
    records = await rattler.solve(
        ["conda-forge"],
        packages,
        gateway=rattler.Gateway(cache_dir=bundle.cache / "conda-index"),
        platforms=[platform, "noarch"],
        virtual_packages=[
            rattler.GenericVirtualPackage(
                rattler.PackageName(name), rattler.Version(version), rattler.BuildString("0")
            )
            for name, version in oldest_system.items()
        ],
    )
    await rattler.install(
        records,
        bundle.conda,
        cache_dir=bundle.cache / "conda",
        platform=platform,
        execute_link_scripts=False,
        show_progress=False,
        # This path is written into the libraries, which then read the desktop's keyboard tables.
        alternative_target_prefix="/usr" if bundle.target is LINUX else None,
    )
