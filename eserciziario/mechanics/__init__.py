"""Numeric mechanics in N, mm and MPa, on numpy alone."""
