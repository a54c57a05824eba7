"""Samplers of the posterior over distributions."""
