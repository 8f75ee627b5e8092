"""The file: a ZIP with a manifest, and for each table one line of JSON for each row."""

import base64
import json
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any, Literal
from zipfile import BadZipFile, ZipFile

from django.core.exceptions import ValidationError
from django.db import models
from django.db.migrations.loader import MigrationLoader
from django.utils.translation import gettext as _
from pydantic import BaseModel

MANIFEST = "manifest.json"
Migration = tuple[str, str]


class Refused(Exception):
    """Nothing has been changed."""


class Table(BaseModel):
    columns: list[str]
    rows: int


class Manifest(BaseModel):
    fireweb_backup: Literal[1]
    made_at: datetime
    migrations: list[Migration]  # they say what the tables looked like
    tables: dict[str, Table]
    secret_key: str  # empty where it comes from the environment

    @property
    def rows(self) -> int:
        return sum(table.rows for table in self.tables.values())


def models_at(migrations: list[Migration]) -> dict[str, type[models.Model]]:
    """Every table by name, as those migrations left it."""
    loader = MigrationLoader(None)
    if unknown := sorted(set(migrations) - set(loader.graph.nodes)):
        text = _("This comes from a newer Fireweb (migration %(name)s). Upgrade first.")
        raise Refused(text % {"name": ".".join(unknown[0])})
    found = loader.project_state(migrations).apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in found if model._meta.managed and not model._meta.proxy}


def fields_of(model: type[models.Model]) -> dict[str, Any]:
    return {str(field.column): field for field in model._meta.local_fields}


def member(table: str) -> str:
    return f"tables/{table}.jsonl"


def encode(row: tuple[Any, ...]) -> bytes:
    def as_text(value: object) -> str:
        return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)

    return json.dumps(row, default=as_text).encode() + b"\n"


def rows(archive: ZipFile, table: str, fields: list[Any]) -> Iterator[list[Any]]:
    """ZIP's checksum is tested when the last row has been read."""
    with damage_refused(), archive.open(member(table)) as lines:
        for line in lines:
            yield [field.to_python(value) for field, value in zip(fields, json.loads(line), strict=True)]


@contextmanager
def damage_refused() -> Iterator[None]:
    try:
        yield
    except (BadZipFile, zlib.error, EOFError, KeyError, ValueError, OSError, RuntimeError, ValidationError):
        raise damaged() from None


def damaged() -> Refused:
    return Refused(_("This is no backup of Fireweb, or it is damaged. Nothing has been changed."))
