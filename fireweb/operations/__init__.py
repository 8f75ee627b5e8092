"""Keeping an installation running: status, backup and restore."""
