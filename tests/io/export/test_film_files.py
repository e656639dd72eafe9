"""A GIF's delays, as a browser takes them."""

import numpy as np
import pytest
from PIL import Image, ImageSequence

from pottsviz.io.export.film_file import write_film
from pottsviz.types import no_progress

RATES = [0.1, 0.13, 1 / 3, 0.7, 1, 2.5, 7, 12, 24, 29.97, 33, 41, 49.9, 50, 50.5, 55, 59.94, 60]


@pytest.mark.parametrize("fps", RATES)
@pytest.mark.parametrize("length", [2, 64])
def test_a_gif_shows_each_frame_when_it_is_due(fps, length, tmp_path):
    frames = [bytes([4 * number] * 3 + [255]) * 64 for number in range(length)]
    written = write_film(tmp_path / "a.gif", frames, (8, 8), fps, no_progress)
    numbers, delays = [], []
    with Image.open(tmp_path / "a.gif") as film:
        for frame in ImageSequence.Iterator(film):
            numbers.append(frame.convert("L").getpixel((0, 0)) / 4)
            delays.append(frame.info["duration"])
    assert min(delays) >= 20  # a browser takes less as 100 ms
    starts = np.cumsum([0, *delays[:-1]])
    assert abs(starts - 1000 * np.array(numbers) / fps).max() <= (10 if fps <= 50 else 30)
    assert delays[-1] == pytest.approx(max(2000, 1000 / fps), abs=10)
    assert (numbers[0], numbers[-1], len(numbers)) == (0, length - 1, written)
    assert fps > 50 or written == length
