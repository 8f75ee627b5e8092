"""A backup of everything in one file, which either database can read."""
