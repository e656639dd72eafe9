"""A batch of samples, packed so that a worker that cannot run it can still say why."""

import importlib
import pickle
from collections.abc import Callable
from functools import partial
from typing import Any

from pottsviz.analysis.ensemble import Ensemble, Row, Task, measure
from pottsviz.installation import __version__


def packed_job(ensemble: Ensemble, batch: list[Task]) -> Callable[[], list[Row]]:
    import cloudpickle

    try:
        packed = cloudpickle.dumps(partial(measure, ensemble, batch))
    except (TypeError, pickle.PicklingError) as error:
        raise ValueError(f"measure cannot be sent to a worker process: {error}") from None
    version = __version__
    advice = 'Install this version of PottsViz for every worker, with pip install ".[dask]" in the clone.'

    # A local function travels whole, so neither a scheduler nor a worker needs PottsViz to load it.
    def job() -> Any:
        try:
            found = importlib.import_module("pottsviz").__version__
        except ImportError as error:
            raise ValueError(f"a worker cannot run the job ({error!r}). {advice}") from None
        if found != version:
            raise ValueError(f"a worker has PottsViz {found}, and not {version}. {advice}")
        try:
            work = pickle.loads(packed)
        except ImportError as error:
            raise ValueError(f"a worker cannot import what measure needs: {error}") from None
        return work()

    return job
