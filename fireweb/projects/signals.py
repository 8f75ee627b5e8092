"""How this app tells those above it, which it may not import."""

from django.dispatch import Signal

project_copied = Signal()  # with `original` and `copy`, in the transaction of the copying
