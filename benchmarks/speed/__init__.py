"""The measures of speed and memory that `docs/speed.md` reports. Run them with `python -m benchmarks.speed`."""
