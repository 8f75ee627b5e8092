"""The calculations, in plain Python: nothing below this package imports Django."""

# Raised whenever a change alters a result; every run records it.
ENGINE_VERSION = "1.1"
