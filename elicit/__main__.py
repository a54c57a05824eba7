"""`python -m elicit run FILE`."""

from pkgutil import resolve_name

from elicit.cli import haste
from elicit.cli.app import main

haste.prepare()
# Qt draws the PDF. It is looked up by name when one is wanted, so that no other use of the core depends on it.
main(start_pdf=lambda: resolve_name("elicit_ui.launch:start_pdf")())
