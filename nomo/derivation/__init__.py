"""Derived formulas, computed by sympy from their premises and compared with the printed form."""
