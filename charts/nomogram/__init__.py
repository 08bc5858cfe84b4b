"""Nomograms on paper."""
