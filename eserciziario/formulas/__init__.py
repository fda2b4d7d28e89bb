"""Formulas by subject, with their clauses: NTC 2018's unless the module is an edition."""
