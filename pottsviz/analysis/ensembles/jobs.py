"""A batch of samples, packed so that a worker that cannot run it can still say why."""

import importlib
import pickle
from collections.abc import Callable
from functools import partial
from typing import Any

from pottsviz.analysis.ensembles.ensemble import Ensemble, Row, Task, measure
from pottsviz.installation import __version__


def packed_job(ensemble: Ensemble, batch: list[Task]) -> Callable[[], list[Row]]:
    import cloudpickle

    try:
        packed = cloudpickle.dumps(partial(_measure_for_sending, ensemble, batch))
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


def _measure_for_sending(ensemble: Ensemble, batch: list[Task]) -> list[Row]:
    """Measure, and check that the outcome can be unpickled. If not, it would break the whole pool."""
    try:
        rows = measure(ensemble, batch)
    except Exception as error:
        if _why_not_sendable(error):
            raise RuntimeError(f"measure raised {type(error).__name__}: {error}") from error
        raise
    if ensemble.measure and (cause := _why_not_sendable(rows)):
        raise ValueError(f"what measure returns cannot be sent from a worker process: {cause}")
    return rows


def _why_not_sendable(value: object) -> str:
    import cloudpickle

    try:
        pickle.loads(cloudpickle.dumps(value))
    except Exception as error:
        return repr(error)
    return ""
