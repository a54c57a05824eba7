import os
import subprocess
import sys

import numpy as np
import pytest

from elicit.samplers import cache, precompile
from elicit.samplers.choice import load_kernels
from elicit.samplers.jit import helper, kernel


@helper
def twice(value):
    return 2 * value


def first_twice(values):
    return twice(values[0])


def compilations(values=(1.5,)):
    """Of a kernel that is declared anew, as in another process."""
    fresh = kernel(first_twice)
    assert fresh(np.array(values)) == 2 * values[0]
    return len(fresh.stats.cache_misses)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    path = tmp_path / "cache" / f"kernels-{cache.digest(b'')}"
    monkeypatch.setattr(cache, "folder", lambda: path)
    monkeypatch.setattr(cache, "_used", set())
    return path


def test_kernels_compiled_by_one_process_serve_the_next_without_the_compiler():
    load_kernels()
    script = (
        "import sys, elicit; from elicit.samplers import cache; print(cache.is_filled());"
        "elicit.run(elicit.parse('P(A or B) = 0.1\\nP(A) = 0.9\\n? P(B)'));"
        "print('numba.np.linalg' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["True", "False"]


def test_each_type_of_array_has_its_own_code(folder):
    assert [compilations(values) for values in ([1.5], [3], [2.5], [4])] == [1, 1, 0, 0]


def test_a_damaged_kernel_is_compiled_again(folder):
    compilations()
    (entry,) = folder.iterdir()
    cache.mark_filled("graph")
    whole = entry.read_bytes()
    for damaged in (b"", whole[:-1], whole[:500] + bytes([whole[500] ^ 1]) + whole[501:]):
        assert cache.is_filled()
        entry.write_bytes(damaged)
        assert not cache.is_filled()
        assert compilations() == 1
    assert compilations() == 0


def test_it_works_where_no_cache_can_be_written(folder):
    folder.parent.touch()
    assert compilations() == 1
    cache.mark_filled("graph")
    assert not cache.is_filled()
    assert precompile.start("graph") is None


def test_a_new_folder_displaces_those_that_were_used_longest_ago(folder):
    others = [folder.with_name(f"kernels-{age:016x}") for age in range(cache.KEPT_FOLDERS + 2)]
    foreign = folder.with_name("kernels-of-another-program")
    for age, other in enumerate([*others, foreign]):
        other.mkdir(parents=True)
        os.utime(other, (1e9 - age, 1e9 - age))
    cache.write("entry", b"data")
    assert set(folder.parent.iterdir()) == {folder, foreign, *others[: cache.KEPT_FOLDERS - 1]}
