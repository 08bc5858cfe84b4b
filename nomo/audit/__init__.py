"""The sources' own numbers, recomputed from the catalogue."""
