"""The `paass` and `open` priors: Metropolis over a sample of possible worlds."""
