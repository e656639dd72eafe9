"""Streams frames into an MP4, a GIF or a folder of numbered PNGs."""

import concurrent.futures
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from pottsviz.io.core.atomic import (
    NotRestored,
    check_destination,
    is_read_only,
    move_together,
    replacing,
    scratch_in,
)
from pottsviz.types import Progress

_NO_CONSOLE = getattr(subprocess, "CREATE_NO_WINDOW", 0)
_FRAME_NAME = re.compile(r"frame-\d{5,}\.png")
_LEAST_MP4_FPS = 12  # some players stumble below this, so slower frames are repeated
_MOST_GIF_FPS = 50  # browsers show a delay of less than 20 ms as 100 ms
_GIF_PAUSE = 2  # seconds on the last frame, at least
# H.264 needs even sides. Padding keeps every pixel, where scaling would blur them.
# Players guess how colours were converted unless the file says so: from sRGB, by BT.601's
# matrix, since Chromium's software decoding of BT.709 is up to 9 of 255 off in blue.
_MP4 = (
    "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2:color=white,"
    "scale=out_color_matrix=bt601:out_range=tv:flags=bicubic+accurate_rnd,format=yuv420p,"
    "setparams=range=tv:colorspace=smpte170m:color_primaries=bt709:color_trc=iec61966-2-1 "
    "-c:v libx264 -preset veryfast -crf 17 -pix_fmt yuv420p -movflags +faststart "
    "-x264-params chroma-qp-offset=-6"  # or thin bonds lose some of their colour
)


def is_folder(path: Path) -> bool:
    """Whether a film goes there as numbered PNGs: it is a folder, or has no ending."""
    return path.is_dir() or not path.suffix


def write_film(
    path: Path,
    frames: Iterable[bytes],
    size: tuple[int, int],
    fps: float,
    progress: Progress,
    loops: bool = False,
) -> int:
    """Write frames of RGBA pixels as a film, and return how many were written.

    Here progress is only a way to cancel. A GIF pauses at its end, unless it `loops`.
    """
    if fps > _MOST_GIF_FPS and path.suffix.lower() == ".gif" and not is_folder(path):
        frames, fps = _thinned(frames, _MOST_GIF_FPS / fps), _MOST_GIF_FPS
    n_frames = 0

    def counted() -> Iterator[bytes]:
        nonlocal n_frames
        for frame in frames:
            n_frames += 1
            yield frame

    _encode(path, counted(), size, fps, 0 if loops else _GIF_PAUSE, progress)
    return n_frames


def _thinned(frames: Iterable[bytes], share: float) -> Iterator[bytes]:
    """Keep a share of the frames, evenly spread, with the first and the last."""
    n_kept, left_out = 0, None
    for number, frame in enumerate(frames):
        if round(number * share) >= n_kept:
            yield frame
            n_kept, left_out = n_kept + 1, None
        else:
            left_out = frame
    if left_out is not None:
        yield left_out


def _encode(
    path: Path,
    frames: Iterable[bytes],
    size: tuple[int, int],
    fps: float,
    pause: float,
    progress: Progress,
) -> None:
    source = f"-f rawvideo -pix_fmt rgba -s {size[0]}x{size[1]} -r {fps} -i -".split()
    if is_folder(path):
        _write_folder(path, source, frames, progress)
        return
    with replacing(path) as scratch:
        if path.suffix.lower() == ".mp4":
            repeats, remainder = divmod(_LEAST_MP4_FPS, fps)
            if remainder:
                repeats += 1
            _ffmpeg([*source, *_MP4.split(), "-r", str(fps * repeats), scratch], frames, progress)
            return
        # A GIF's palette depends on all its frames, which wait on disk and not in memory.
        with tempfile.TemporaryDirectory() as folder:
            lossless, palette = Path(folder, "frames.mov"), Path(folder, "palette.png")
            both = ["-c:v", "qtrle", "-pix_fmt", "rgb24", str(lossless), "-vf", "palettegen"]
            _ffmpeg([*source, *both, palette], frames, progress)
            hundredths = round(100 * max(pause, 1 / fps))
            use = [
                "-lavfi",
                "paletteuse=dither=none:diff_mode=rectangle",
                "-final_delay",
                str(hundredths),
            ]
            _ffmpeg(["-i", lossless, "-i", palette, *use, scratch], (), progress)


def _write_folder(
    path: Path, source: list[str], frames: Iterable[bytes], progress: Progress
) -> None:
    """Write the frames into a folder as numbered PNGs.

    The frames of an earlier export stay until all the new ones are there. Other files are kept.
    """
    check_destination(path)
    if path.exists() and not path.is_dir():
        raise OSError(f"cannot write frames into {path}: it is a file, not a folder")
    scratch = None
    try:
        _check_frames(path)
        # Not mkdtemp: on Windows that hangs where it may not write, and hides its files from others.
        scratch = scratch_in((path if path.exists() else path.parent).resolve())
        scratch.mkdir()
        pattern = str(scratch).replace("%", "%%") + "/frame-%05d.png"
        _ffmpeg([*source, "-pix_fmt", "rgb24", pattern], frames, progress)
        _check_frames(path)  # again, as the work may have been long
        if path.exists():
            moves = {frame: path / frame.name for frame in sorted(scratch.iterdir())}
            move_together(moves, removed=set(frames_in(path)) - set(moves.values()))
        else:
            scratch.replace(path)
    except NotRestored:
        raise
    except OSError as error:
        raise OSError(
            f"cannot write {path}: {error.strerror or error}. Earlier frames are unchanged."
        ) from error
    finally:
        if scratch:
            shutil.rmtree(scratch, ignore_errors=True)


def frames_in(folder: Path) -> list[Path]:
    """Return the frames of an earlier export."""
    return sorted(file for file in folder.glob("frame-*.png") if _FRAME_NAME.fullmatch(file.name))


def _check_frames(folder: Path) -> None:
    """Refuse a folder with a read-only frame, as every earlier frame is replaced or removed."""
    for file in frames_in(folder):
        if is_read_only(file):
            raise PermissionError(f"{file.name} is read-only")


def _ffmpeg_program() -> str:
    try:
        import imageio_ffmpeg

        program = shutil.which(imageio_ffmpeg.get_ffmpeg_exe())
    except (ImportError, RuntimeError):
        program = None
    if program is None:
        raise OSError(
            "films need ffmpeg, and none was found: install it, or set IMAGEIO_FFMPEG_EXE to its "
            "path. A .pdf or an .html of the run needs none"
        )
    return program


def _ffmpeg(arguments: Sequence[str | Path], frames: Iterable[bytes], progress: Progress) -> None:
    command = [_ffmpeg_program(), "-y", "-loglevel", "error", "-xerror", *arguments]
    # The executor is looked up only here, as importing it fails once the main script has ended.
    with tempfile.TemporaryFile() as log, concurrent.futures.ThreadPoolExecutor(1) as writer:
        encoder = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=log, stderr=log, creationflags=_NO_CONSOLE
        )
        assert encoder.stdin
        try:
            writing = writer.submit(encoder.stdin.write, b"")
            for frame in frames:  # each is drawn while the last is being written
                if writing.exception():  # the encoder has ended, and its log says why
                    break
                writing = writer.submit(encoder.stdin.write, frame)
            writing.exception()  # waits for the last frame
            with suppress(OSError):
                encoder.stdin.close()
            while encoder.poll() is None:
                progress(1)
                with suppress(subprocess.TimeoutExpired):
                    encoder.wait(0.05)
        finally:
            encoder.kill()
            encoder.wait()
            with suppress(OSError):
                encoder.stdin.close()
        if encoder.returncode:
            log.seek(0)
            first_line, _, _ = log.read().decode(errors="replace").strip().partition("\n")
            _, _, complaint = first_line.rpartition("] ")  # after a tag such as [mp4 @ 0x55d0]
            raise OSError(f"the encoder failed ({complaint or encoder.returncode})")
