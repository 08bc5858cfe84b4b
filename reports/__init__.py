"""Lays a finished Calculation out as a PDF; seals and verifies it. Computes nothing."""
