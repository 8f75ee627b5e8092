"""A whole project, with its history, as one file."""
