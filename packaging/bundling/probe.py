"""`elicit-probe SCRIPT [ARGUMENT...]` runs a test's script on the bundle's own modules. It is not in the archive."""

import runpy
import sys

import entry  # noqa: F401

del sys.argv[0]
runpy.run_path(sys.argv[0], run_name="__main__")
