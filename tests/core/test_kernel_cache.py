import os
import subprocess
import sys


def python(*arguments, folder):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(folder)}
    return subprocess.run(
        [sys.executable, *arguments], capture_output=True, check=True, text=True, env=environment
    ).stdout


def test_kernels_compiled_by_one_process_serve_the_next(tmp_path):
    python("-m", "elicit.samplers.cache", folder=tmp_path)
    script = (
        "import elicit; from elicit.samplers import cache; from elicit.samplers.tables import kernels, moves;"
        "print(cache.is_filled()); elicit.run(elicit.parse('P(A or B) = 0.1\\nP(A) = 0.9\\n? P(B)'));"
        "print([(len(k.stats.cache_hits), len(k.stats.cache_misses)) for k in (kernels.evaluate, moves.advance)])"
    )
    assert python("-c", script, folder=tmp_path).split("\n")[:2] == ["True", "[(1, 0), (1, 0)]"]


def test_it_works_where_no_cache_can_be_written(tmp_path):
    (tmp_path / "file").touch()
    script = "import elicit; print(elicit.run(elicit.parse('P(A or B) = 0.1')).to_dict()['converged'])"
    assert python("-c", script, folder=tmp_path / "file" / "folder") == "True\n"
