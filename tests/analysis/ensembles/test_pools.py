"""Ensembles inside the user's own workers, and the errors of workers."""

import multiprocessing
import pickle
import subprocess
import sys
import threading
import types
import warnings
from pathlib import Path

import cloudpickle
import pytest
from distributed import Client, LocalCluster
from loky import ProcessPoolExecutor

import pottsviz as pv
from pottsviz.analysis.ensembles import jobs

pytestmark = pytest.mark.filterwarnings("ignore")  # Dask's own


def job(workers):
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        rows = pv.ensemble("square", [4], 3, workers=workers).rows
    return rows, [str(each.message) for each in heard if each.category is pv.Notice]


def packed(workers):
    """Return a call of `job` that a worker can make without importing this file."""
    whole = types.FunctionType(job.__code__, {"warnings": warnings, "pv": pv})
    return cloudpickle.dumps(Call(whole, workers))


class Call:
    """It takes place as it is unpickled."""

    def __init__(self, function, *arguments):
        self.call = function, arguments

    def __reduce__(self):
        return self.call


@pytest.fixture(scope="module")
def rows():
    return pv.ensemble("square", [4], 3).rows


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    settings = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
        "local_directory": str(tmp_path_factory.mktemp("dask")),
    }
    with (
        LocalCluster(n_workers=1, threads_per_worker=1, **settings) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        yield client


def test_inside_a_multiprocessing_pool(rows):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        one, default, several = pool.map(pickle.loads, map(packed, [1, None, 3]))
    assert one == default == (rows, [])
    assert several[0] == rows and "not by 3 workers" in several[1][0]


def test_inside_a_loky_worker(rows):
    with ProcessPoolExecutor(1) as pool:
        assert pool.submit(pickle.loads, packed(1)).result() == (rows, [])


def test_workers_live_without_standard_error(tmp_path):
    python = ["sh", "-c", 'exec "$0" "$@" 2>&-', sys.executable]
    if sys.platform == "win32":
        python = [Path(sys.executable).with_name("pythonw.exe")]
    command = ["-m", "pottsviz", "ensemble", "--sizes", "4", "--samples", "3"]
    assert subprocess.run([*python, *command, "-o", tmp_path / "rows.csv"]).returncode == 0


def test_inside_a_dask_task(client, rows):
    assert client.submit(pickle.loads, packed(1)).result() == (rows, [])


@pytest.mark.parametrize("on_dask", [False, True])
def test_a_missing_import_is_not_blamed_on_pottsviz_or_dask(client, on_dask, monkeypatch):
    scheduler = client.scheduler.address if on_dask else None
    with pytest.raises(ImportError, match="my_missing_module"):
        pv.ensemble(
            "square", [3], 1, scheduler=scheduler, measure=lambda s: __import__("my_missing_module")
        )
    module = types.ModuleType("only_here")
    exec("def measure(solution): return {}", vars(module))
    monkeypatch.setitem(sys.modules, "only_here", module)
    with pytest.raises(ValueError, match="what measure needs: No module named 'only_here'"):
        pv.ensemble("square", [3], 1, scheduler=scheduler, measure=module.measure)


def test_a_dask_worker_with_another_version_is_refused(client, monkeypatch):
    monkeypatch.setattr(jobs, "__version__", "0.1")
    with pytest.raises(ValueError, match=f"has PottsViz {pv.__version__}, and not 0.1"):
        pv.ensemble("square", [3], 1, scheduler=client.scheduler.address)


def test_what_cannot_travel_between_processes_is_named():
    lock = threading.Lock()
    with pytest.raises(ValueError, match="measure cannot be sent"):
        pv.ensemble("square", [3], 1, measure=lambda s: {"locked": lock.locked()})
    with pytest.raises(ValueError, match="a map under 'sizes'"):
        pv.ensemble("square", [3], 1, measure=lambda s: {"sizes": map(len, s.clusters)})
