"""A workbook for Tecnica delle Costruzioni."""
