"""Histograms, the answers for one case, and the conflicts."""
