"""A solution as a student reads it, in HTML or in plain text."""
