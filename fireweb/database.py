"""Transactions that behave alike on both databases.

On SQLite a transaction holds the only write lock. On PostgreSQL others run beside it, and each query sees their news.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from zlib import crc32

from django.db import connection, transaction


@contextmanager
def one_at_a_time(name: str) -> Iterator[None]:
    """A transaction that waits for every other of this name."""
    with transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [crc32(name.encode())])
        yield


@contextmanager
def one_view() -> Iterator[None]:
    """For reading: every query sees the same moment, and no writer waits. It cannot be part of another transaction."""
    if connection.in_atomic_block:
        raise transaction.TransactionManagementError("one_view() must be the outermost transaction.")
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
                yield
        else:
            cursor.execute("BEGIN DEFERRED")  # atomic() would take the write lock
            try:
                yield
            finally:
                connection.rollback()
