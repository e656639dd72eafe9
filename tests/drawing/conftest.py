import pytest

from pottsviz.drawing.application import application


@pytest.fixture(scope="session", autouse=True)
def qapp():
    return application()
