"""The derivations themselves, one module for each subject of the catalogue."""
