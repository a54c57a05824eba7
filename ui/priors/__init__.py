"""Choose the prior, and see a result under each."""
