"""Steiner: the economic diameter of iron penstocks."""
