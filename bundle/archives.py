"""Packs a folder as a .tar.xz or a .zip."""

import lzma
import tarfile
import zipfile
from pathlib import Path

# Most of a bundle is machine code. With a long memory, xz sees that numpy's BLAS is like scipy's.
_XZ_FILTERS = [{"id": lzma.FILTER_X86}, {"id": lzma.FILTER_LZMA2, "preset": 9}]


def pack(folder: Path, archive: Path) -> None:
    """Write an archive that unpacks to the folder. An interrupted one never gets that name."""
    archive.parent.mkdir(exist_ok=True)
    unfinished = archive.with_name(f"{archive.name}.part")
    try:
        (_write_zip if archive.suffix == ".zip" else _write_tar)(folder, unfinished)
        unfinished.replace(archive)
    finally:
        unfinished.unlink(missing_ok=True)


def _write_zip(folder: Path, archive: Path) -> None:
    # Deflate is the one method that every Windows unpacks by itself.
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as packed:
        for path in sorted(folder.rglob("*")):
            packed.write(path, path.relative_to(folder.parent))


def _write_tar(folder: Path, archive: Path) -> None:
    with (
        lzma.open(archive, "wb", filters=_XZ_FILTERS) as stream,
        tarfile.open(fileobj=stream, mode="w") as packed,
    ):
        packed.add(folder, folder.name, filter=_for_everyone)


def _for_everyone(member: tarfile.TarInfo) -> tarfile.TarInfo:
    """Drop the builder's name and umask, so that a whole class can read one unpacked copy."""
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    member.mode = 0o755 if member.mode & 0o100 else 0o644
    return member
