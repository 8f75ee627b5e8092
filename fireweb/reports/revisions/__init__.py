"""Issued revisions: freezing an advice, and comparing two."""
