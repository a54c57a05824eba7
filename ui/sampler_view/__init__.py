"""The paper’s sampler, made visible."""
