import csv
import json
import math
import subprocess
import sys
import time
from fractions import Fraction

import numpy as np
import psutil
import pytest
from reference import DATA

import pottsviz as pv
from pottsviz.analysis.ensembles.averages import Averages, Estimate, averages_by_size
from pottsviz.analysis.ensembles.ensemble import ensemble_of, measure
from pottsviz.analysis.ensembles.fits import fit_dimension
from pottsviz.cli import main
from pottsviz.io.ensembles.ensemble_file import rows_file
from pottsviz.model.recipe import Recipe

JOB = ["ensemble", "--sizes", "6,12", "--samples", "30", "--boundary", "periodic"]
LONG_JOB = ["ensemble", "--sizes", "48,96", "--samples", "300"]


def rows_in(path):
    return sorted(
        csv.DictReader(path.read_text().splitlines()),
        key=lambda row: (int(row["size"]), int(row["sample"])),
    )


def wait_for_rows(path, count, process):
    while not path.exists() or path.read_text().count("\n") <= count:
        assert process.poll() is None
        time.sleep(0.01)


@pytest.fixture(scope="module")
def long_job_rows():
    ensemble = ensemble_of(Recipe(), "48,96", "300", "finest")
    return [
        [str(cell) for cell in row.plain().values()] for row in measure(ensemble, ensemble.tasks())
    ]


@pytest.mark.slow
@pytest.mark.own_processes
def test_results_do_not_depend_on_the_workers(tmp_path, capsys):
    outputs = []
    for workers in "12":
        assert (
            main([*JOB, "--json", "--workers", workers, "-o", str(tmp_path / f"{workers}.csv")])
            == 0
        )
        outputs.append(capsys.readouterr().out)
    assert outputs[0] == outputs[1]
    rows = rows_in(tmp_path / "1.csv")
    assert rows == rows_in(tmp_path / "2.csv") and len({row["seed"] for row in rows}) == 60

    masses = [
        np.bincount(
            pv.solve(pv.lattice("square", 12, seed=int(row["seed"]), periodic=True)).labels
        ).max()
        for row in rows[30:]
    ]
    result = json.loads(outputs[0])
    small, large = result["averages"]
    assert (large["largest"], large["largest_error"]) == pytest.approx(
        (np.mean(masses), np.std(masses, ddof=1) / math.sqrt(30))
    )
    assert result["fractal_dimension"] == pytest.approx(
        math.log2(large["largest"] / small["largest"])
    )
    errors = (each["largest_error"] / each["largest"] for each in (small, large))
    assert result["fractal_dimension_error"] == pytest.approx(math.hypot(*errors) / math.log(2))


def test_the_fit_finds_a_power_law_and_admits_scatter():
    def fit(*masses):
        return fit_dimension(
            [Averages(2**i, 9, {"largest": Estimate(m, m / 100)}) for i, m in enumerate(masses)]
        )

    assert fit(3, 3 * 2**1.8, 3 * 4**1.8).exponent.mean == pytest.approx(1.8)
    assert (
        fit(3, 20, 3 * 4**1.8).exponent.error > 10 * fit(3, 3 * 2**1.8, 3 * 4**1.8).exponent.error
    )
    assert fit(3) is None
    ensemble = ensemble_of(Recipe(w1=2, w2=2), "2 4 8", "2", "finest")
    assert fit_dimension(
        averages_by_size(measure(ensemble, ensemble.tasks()))
    ).exponent == pytest.approx((2, 0))


@pytest.mark.slow
def test_a_killed_run_resumes_with_no_row_lost_or_doubled(tmp_path, long_job_rows):
    path = tmp_path / "rows.csv"
    with subprocess.Popen(
        [sys.executable, "-m", "pottsviz", *LONG_JOB, "-o", path], stderr=subprocess.DEVNULL
    ) as process:
        wait_for_rows(path, 50, process)
        children = psutil.Process(process.pid).children()
        process.kill()
    while any(child.is_running() and child.status() != psutil.STATUS_ZOMBIE for child in children):
        psutil.wait_procs(children, timeout=0.1)  # workers must not outlive the run
    saved = path.read_text()
    assert saved.count("\n") < 601
    path.write_text(saved + "96,299,12")  # a line that the crash cut short
    assert main([*LONG_JOB, "-o", str(path)]) == 0
    assert path.read_text().startswith(saved)
    assert [list(row.values())[:8] for row in rows_in(path)] == long_job_rows


def test_other_parameters_and_other_files_are_refused(tmp_path, capsys):
    path, notes = tmp_path / "rows.csv", tmp_path / "notes.csv"
    assert main([*JOB, "-o", str(path)]) == 0
    saved = path.read_bytes()
    for change, message in [
        ("--w1 0.3", "w1 = 1/5, not 3/10"),
        ("--seed 2", "seed = 1, not 2"),
        ("--samples 5", "more than 5"),
        ("--sizes 6,8", "size 12"),
    ]:
        assert main([*JOB, *change.split(), "-o", str(path)]) == 2
        assert message in capsys.readouterr().err
    notes.write_text("my notes")
    assert main([*JOB, "-o", str(notes)]) == 2
    assert (path.read_bytes(), notes.read_text()) == (saved, "my notes")
    with rows_file(path, ensemble_of(Recipe(periodic=True), "6,12", "30", "finest")):
        assert main([*JOB, "-o", str(path)]) == 2
    assert "another run is writing" in capsys.readouterr().err
    assert Fraction(rows_in(path)[0]["w2"]) == Fraction(4, 5)


@pytest.mark.parametrize(
    "mistake", ["--sizes 0", "--sizes ,", "--samples 0", "--workers 0", "--size 4", "-o rows.txt"]
)
def test_mistakes(mistake, capsys):
    assert main([*JOB, *mistake.split()]) == 2
    assert capsys.readouterr().err.count("\n") == 1


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")  # Dask's own, as it loses a worker
def test_a_dask_cluster_survives_the_loss_of_a_worker(tmp_path, long_job_rows):
    from distributed import Client, LocalCluster

    path = tmp_path / "rows.csv"
    settings = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
        "local_directory": str(tmp_path),
    }
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **settings) as cluster,
        Client(cluster) as client,
    ):
        victim = next(iter(cluster.workers.values())).pid
        command = [
            sys.executable,
            "-m",
            "pottsviz",
            *LONG_JOB,
            "-o",
            path,
            "--scheduler",
            client.scheduler.address,
        ]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
            wait_for_rows(path, 20, process)
            psutil.Process(victim).kill()
            assert path.read_text().count("\n") < 601
            assert process.wait(timeout=300) == 0
    assert [list(row.values())[:8] for row in rows_in(path)] == long_job_rows


def test_a_released_file_resumes(tmp_path):
    path = tmp_path / "rows.csv"
    path.write_bytes(released := (DATA / "ensemble_v1.csv").read_bytes())
    assert main(["ensemble", "--sizes", "4,8", "--samples", "9,10", "-o", str(path)]) == 0
    assert path.read_bytes().startswith(released) and len(rows_in(path)) == 19


@pytest.mark.filterwarnings("ignore")  # Dask's own
def test_dask_says_when_no_worker_is_there_or_one_lacks_the_package(tmp_path):
    from distributed import LocalCluster

    (tmp_path / "pottsviz.py").write_text("raise ImportError")
    settings = {"dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with LocalCluster(n_workers=0, host="127.0.0.1", **settings) as cluster:
        address = cluster.scheduler_address
        job = [sys.executable, "-m", "pottsviz", *JOB, "--scheduler", address]
        worker = [
            sys.executable,
            "-m",
            "distributed.cli.dask_worker",
            address,
            "--no-nanny",
            "--no-dashboard",
            "--host",
            "127.0.0.1",
        ]
        with subprocess.Popen(job, stderr=subprocess.PIPE, text=True) as process:
            assert "No Dask worker is there" in process.stderr.readline()
            with subprocess.Popen(worker, cwd=tmp_path, stderr=subprocess.DEVNULL) as lacking:
                try:
                    complaint = process.communicate(timeout=120)[1]
                finally:
                    lacking.kill()
                    process.kill()
    assert (
        process.returncode == 2 and "for every worker" in complaint and "Traceback" not in complaint
    )
