"""Scales, nomograms and diagrams, drawn with matplotlib in millimetres."""
