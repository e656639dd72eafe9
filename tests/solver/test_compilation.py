"""The kernels as plain Python and compiled, and the cache that holds the compiled ones."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from reference import TIES

import pottsviz as pv
from pottsviz.analysis.phases import crossing
from pottsviz.solver import cooperation, forest, jit, kernel_cache, level_forest, pieces, shares
from pottsviz.solver.levels import Levels

KERNELS = (
    cooperation._add_sites,
    forest._climb,
    pieces._sort_into_pieces,
    crossing._close_cycles,
    shares._count_rows,
    shares._lay_arcs,
    level_forest._join_level_by_level,
)
SOLVE = "import sys, pottsviz as pv; print(pv.solve(pv.lattice('square', {})).value, 'numba' in sys.modules)"


def run(program, **variables):
    return subprocess.check_output(
        [sys.executable, "-P", "-c", program], env=os.environ | variables, text=True
    ).split()


@pytest.mark.parametrize("ties", TIES)
@pytest.mark.parametrize("kind", ["square", "triangular", "cubic"])
def test_plain_and_compiled_kernels_agree(kind, ties, monkeypatch):
    size, w1, w2 = {
        "square": (12, "0.4", "0.6"),
        "triangular": (6, "1/9", "5/9"),
        "cubic": (4, "1/6", "1/2"),
    }[kind]
    graph = pv.lattice(kind, size, w1=w1, w2=w2, periodic=True)

    def results():
        return (
            [part.tolist() for part in pv.solve(graph, ties, order="rows")._history.forest],
            (levels := Levels(graph)).breakpoints,
            crossing.first_crossings(levels),
        )

    monkeypatch.setattr(jit, "_SMALL", -1)
    compiled = results()
    assert all(kernel.dispatcher for kernel in KERNELS)
    for kernel in KERNELS:
        monkeypatch.setattr(kernel, "dispatcher", None)
    monkeypatch.setenv("NUMBA_DISABLE_JIT", "1")
    assert results() == compiled and not any(kernel.dispatcher for kernel in KERNELS)


@pytest.mark.slow
def test_the_windows_warm_up_fills_the_cache_with_every_kernel(tmp_path):
    cache = {"NUMBA_CACHE_DIR": str(tmp_path)}
    launch = "from pottsviz.ui.shell import launch; "
    ask = launch + "print(launch.waits_for_compiler())"
    assert run(ask, **cache) == ["True"]
    run(
        launch
        + "launch._compile_in_background(); import psutil; psutil.Process().children()[0].wait()",
        **cache,
    )
    entries = sorted(tmp_path.iterdir())
    compiled = {tuple(entry.name.split(".")[:2]) for entry in entries}
    declared = {
        (path.stem, name)
        for path in Path(pv.__file__).parent.rglob("*.py")
        for name in re.findall(r"@Kernel\s+def (\w+)", path.read_text(encoding="utf-8"))
    }
    assert compiled == declared, "call each new kernel in pottsviz/analysis/warm_up.py"
    assert run(ask, **cache) == ["False"]

    # The types of a real problem are those of the warm-up, so nothing is left to compile.
    contents = [entry.read_bytes() for entry in entries]
    scan = "from pottsviz.cli import main; main('scan --size 40 --boundary periodic'.split())"
    run(SOLVE.format(40) + "; " + scan, **cache)
    assert [entry.read_bytes() for entry in sorted(tmp_path.iterdir())] == contents

    for entry, content in zip(entries, contents, strict=True):
        entry.write_bytes(content[:-1])
        assert run(ask, **cache) == ["True"]
        entry.write_bytes(content)


def test_a_small_problem_needs_no_compiler():
    assert run(SOLVE.format(6)) == [str(pv.solve(pv.lattice("square", 6)).value), "False"]


def test_no_kind_of_input_compiles_a_second_time():
    for size in (3, 40):
        crossing.first_crossings(Levels(pv.lattice("square", size, periodic=True)))
    graph = pv.lattice("square", 40)
    pv.hierarchy(graph)
    pv.solve(graph, site_values=np.arange(1600) % 3)
    for bonds, weights in (
        (np.asfortranarray(graph.bonds), graph.weights.copy()),
        (graph.bonds[:0], graph.weights[:0]),
    ):
        cooperation.cooperate(
            bonds, weights, np.full(1600, 5), np.arange(1600), True, lambda _: None
        )
    assert [len(kernel.dispatcher.signatures) for kernel in KERNELS] == [1] * len(KERNELS)


def flipped(content, place):
    return content[:place] + bytes([content[place] ^ 1]) + content[place + 1 :]


@pytest.mark.slow
def test_a_damaged_cache_heals_even_in_two_processes_at_once(tmp_path):
    program = "import numpy as np; from pottsviz.solver.shares import _count_rows as k, wiring_of\n"
    program += "sites = np.zeros(999, int)\n"
    program += "rows = k(wiring_of(np.zeros((0, 2)), np.zeros(0), sites), sites)\n"
    program += "print(rows, len(k.dispatcher.stats.cache_hits))"
    count_rows = partial(run, program, NUMBA_CACHE_DIR=str(tmp_path))
    assert count_rows() == ["999", "0"]
    for damage in (
        lambda content: content[:1024] + bytes(2048) + content[3072:],
        lambda content: content[: len(content) // 2],
        lambda content: flipped(content, len(content) // 3),
    ):
        code = max(tmp_path.rglob("*.nbc"), key=lambda file: file.stat().st_size)
        code.write_bytes(damage(code.read_bytes()))
        with ThreadPoolExecutor(2) as pool:
            first, second = sorted(pool.map(lambda _: count_rows(), range(2)))
        assert first == ["999", "0"] and second[0] == "999"
        assert count_rows() == ["999", "1"]


def test_damage_to_any_byte_of_an_entry_is_noticed(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    entry, folder = tmp_path / "entry", tmp_path / "private"
    folder.mkdir()
    with kernel_cache.unpacked(entry.name, into=folder):
        (folder / "a.nbi").write_bytes(b"index")
        (folder / "a.nbc").write_bytes(b"code")
    assert kernel_cache.read_entry(entry) == {"a.nbi": b"index", "a.nbc": b"code"}
    content = entry.read_bytes()
    for place in range(len(content)):
        for damaged in (content[:place], flipped(content, place), bytes(place)):
            entry.write_bytes(damaged)
            assert kernel_cache.read_entry(entry) == {}


def test_a_kernel_runs_without_a_cache_folder(monkeypatch):
    monkeypatch.setattr(kernel_cache, "_folders", list)
    kernel = jit.Kernel(lambda values: len(values))
    assert kernel(np.zeros(999)) == 999 and kernel.dispatcher


def test_a_folder_that_cannot_be_written_is_passed_over(monkeypatch, tmp_path):
    (tmp_path / "file").touch()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "file" / "cache"))
    assert kernel_cache.cache_folder().is_dir()


def test_editing_a_callee_renames_the_cached_kernels(tmp_path):
    shutil.copytree(
        Path(pv.__file__).parent,
        tmp_path / "pottsviz",
        ignore=shutil.ignore_patterns("__pycache__"),
    )
    program = "from pottsviz.solver.jit import source_digest; print(source_digest())"
    assert run(program, PYTHONPATH=str(tmp_path)) == [str(jit.source_digest())]
    with (tmp_path / "pottsviz/solver/push_relabel.py").open("a") as file:
        file.write("# edited\n")
    assert run(program, PYTHONPATH=str(tmp_path)) != [str(jit.source_digest())]
    pv.solve(pv.lattice("square", 40))
    assert f"{jit.source_digest():08x}" in cooperation._add_sites.dispatcher.__qualname__


def test_an_installation_that_is_moved_keeps_its_compiled_code(tmp_path):
    here, there = tmp_path / "here", tmp_path / "déjà là"
    here.mkdir()
    (here / "mine.py").write_text("def length(values):\n    return len(values)\n")
    program = (
        "import numpy, mine; from pottsviz.solver.jit import Kernel; k = Kernel(mine.length)\n"
    )
    program += "print(k(numpy.zeros(999)), len(k.dispatcher.stats.cache_hits))"
    program = "import os, sys; sys.path.append(os.environ['MINE'])\n" + program
    assert run(program, MINE=str(here), NUMBA_CACHE_DIR=str(here)) == ["999", "0"]
    here.rename(there)
    assert run(program, MINE=str(there), NUMBA_CACHE_DIR=str(there)) == ["999", "1"]


def length(values, more):
    return len(values) + more


@pytest.mark.parametrize("home_is_writable", [True, False])
def test_code_that_an_administrator_compiled_serves_those_who_cannot_write_there(
    home_is_writable, tmp_path, monkeypatch
):
    install, home = tmp_path / "install", tmp_path / "home"
    monkeypatch.setattr(kernel_cache, "_folders", lambda: [install, home])
    monkeypatch.setattr(jit, "kernels", [])
    assert jit.Kernel(length)(np.zeros(999), 1) == 1000
    monkeypatch.setattr(kernel_cache, "_can_write_in", lambda at: at == home and home_is_writable)
    students = jit.Kernel(length)
    assert not jit.waits_for_compiler() and students(np.zeros(999), 1) == 1000
    assert len(students.dispatcher.stats.cache_hits) == 1 and not home.exists()


def test_keywords_count_and_another_type_leaves_no_folder_behind(tmp_path, monkeypatch):
    monkeypatch.setattr(kernel_cache, "_folders", lambda: [tmp_path / "cache"])
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(jit, "kernels", [])
    kernel = jit.Kernel(length)
    assert [kernel(more=2, values=np.zeros(999, kind)) for kind in (int, float)] == [1001, 1001]
    assert [path.name for path in tmp_path.iterdir()] == ["cache"]


def test_numbas_own_switch_turns_the_compiler_off(monkeypatch):
    monkeypatch.setattr("numba.core.config.DISABLE_JIT", True)
    monkeypatch.setattr(jit, "kernels", [])
    kernel = jit.Kernel(length)
    assert kernel(np.zeros(999), 1) == 1000 and kernel.dispatcher is None


def test_an_option_that_numba_lacks_is_left_out_and_today_it_lacks_none(monkeypatch):
    options = dict(jit._OPTIONS)
    monkeypatch.setitem(jit._OPTIONS, "_withdrawn", True)
    assert jit._known_options() == options
