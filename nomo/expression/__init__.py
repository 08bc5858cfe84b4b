"""Equations as written: one tree to evaluate, rearrange, typeset and hand to sympy."""
