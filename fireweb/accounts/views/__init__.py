from .joining import setup
from .login import Login
from .passwords import ChangePassword, SetPassword

__all__ = ["ChangePassword", "Login", "SetPassword", "setup"]
