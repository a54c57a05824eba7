"""`python -m elicit run FILE`."""

from elicit.cli.app import main

main()
