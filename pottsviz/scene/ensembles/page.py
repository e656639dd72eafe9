"""The page with experiments on many samples."""

from dataclasses import dataclass, field

from pottsviz.scene.core.page import Page, Subject
from pottsviz.scene.core.view_options import PageOptions


@dataclass(frozen=True)
class SamplesOptions(PageOptions):
    """The option of the page Many samples: which of its tabs is open."""

    samples_tab: str = field(
        default="experiments", metadata={"choices": ("experiments", "model", "results")}
    )


SAMPLES = Page(name="samples", about=Subject.ENSEMBLE, options=SamplesOptions)
