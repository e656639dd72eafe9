import base64
import io

import numpy as np
import pytest
from jupyter_client import KernelManager
from PIL import Image, ImageColor

from pottsviz.drawing.core.theme import LIGHT


@pytest.mark.filterwarnings("ignore")  # Jupyter's own
@pytest.mark.slow
def test_a_real_kernel_shows_a_picture_and_runs_an_ensemble():
    manager, results = KernelManager(), []
    manager.start_kernel()
    client = manager.client()
    try:
        client.wait_for_ready(120)
        for cell in (
            "import pottsviz as pv; pv.solve(pv.lattice('square', 64, periodic=True))",
            "k = 3; pv.ensemble('square', [4], 2, measure=lambda s: {'k': k}).rows[1]['k']",
        ):
            client.execute_interactive(cell, timeout=240, output_hook=results.append)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    picture, number = (
        each["content"]["data"] for each in results if each["msg_type"] == "execute_result"
    )
    with Image.open(io.BytesIO(base64.b64decode(picture["image/png"]))) as image:
        pixels = np.asarray(image.convert("RGB"))
    assert (pixels == ImageColor.getrgb(LIGHT.clusters[0])).all(axis=2).mean() > 0.1
    assert "finest optimum" in picture["text/plain"] and number["text/plain"] == "3"
