import os
import subprocess
import sys
from pathlib import Path

import pytest

CHECK = Path(__file__).parents[3] / "shared/reference/check"


@pytest.mark.skipif(not CHECK.exists(), reason="the reference studies are not beside this checkout")
@pytest.mark.parametrize("family", ["core", "kinds", "priors", "panel"])
def test_the_reference_studies(family):
    environment = os.environ | {"ELICIT": f'"{sys.executable}" -m elicit'}
    done = subprocess.run([sys.executable, CHECK, family], capture_output=True, encoding="utf-8", env=environment)
    assert done.returncode == 0, done.stdout
