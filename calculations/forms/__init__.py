"""Browser forms, generated from the engine's typed inputs.

`schema` says what kind of control a field needs, `typed` turns values into text and back, `layout` arranges that
text for the templates in templates/inputs/, `controls` writes the single values in them, and `form` ties them
together.
"""

from .form import InputForm

__all__ = ["InputForm"]
