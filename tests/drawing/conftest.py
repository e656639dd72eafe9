import os
import shutil

import pytest

from pottsviz.drawing.core.application import application


@pytest.fixture(scope="session", autouse=True)
def qapp():
    return application()


@pytest.fixture(scope="module")
def browser():
    """Chromium. It lasts for one module, as Playwright's event loop would be in Dask's way."""
    from playwright.sync_api import sync_playwright

    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not (chromium or os.environ.get("CI")):
        pytest.skip("needs chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)
