"""Reuleaux: resistances in pipes, after Weisbach, Darcy, de Saint Venant and Dupuit."""
