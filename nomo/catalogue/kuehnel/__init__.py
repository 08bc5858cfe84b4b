"""Kühnel: the slide rule of the Vienna waterworks and the Prandtl–Colebrook formula."""
