"""Bundschu: the calculation of penstocks."""
