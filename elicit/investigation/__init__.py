"""What an investigator asks once a study has been sampled: why it clashes, whether that matters, what to ask next."""
