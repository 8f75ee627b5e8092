from .joining import SetupForm

__all__ = ["SetupForm"]
