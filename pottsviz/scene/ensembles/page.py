"""The page with experiments on many samples."""

from pottsviz.scene.core.page import Page, Subject

SAMPLES = Page(
    name="samples", title="Many samples", command="&Many samples", key="3", about=Subject.ENSEMBLE
)
