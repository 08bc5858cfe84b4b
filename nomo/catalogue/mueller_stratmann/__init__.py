"""Müller and Stratmann: friction measured in the penstocks of power stations."""
