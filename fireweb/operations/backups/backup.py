"""Makes a backup while the site runs. It changes nothing, so it also serves just before an upgrade."""

import os
import tempfile
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.db import connection, models
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone
from django.utils.translation import gettext as _

from ... import environment
from ...database import one_view
from .archive import MANIFEST, Manifest, Refused, Table, encode, fields_of, member, models_at

ROWS_IN_MEMORY = 20  # one may hold a PDF


def back_up(file: Path) -> Manifest:
    """The file appears whole or not at all, and only its owner can read it."""
    handle, partial = tempfile.mkstemp(dir=file.parent, prefix=f".{file.name}.")
    try:
        with open(handle, "wb") as stream:
            with ZipFile(stream, "w", ZIP_DEFLATED, compresslevel=3) as archive, one_view():
                manifest = _write(archive)
            stream.flush()
            os.fsync(handle)
        os.replace(partial, file)
    finally:
        Path(partial).unlink(missing_ok=True)
    return manifest


def _write(archive: ZipFile) -> Manifest:
    migrations = sorted(MigrationRecorder(connection).applied_migrations())
    if not migrations:
        raise Refused(_("The database is empty. Check FIREWEB_DATA_DIR and DATABASE_URL."))
    manifest = Manifest(
        fireweb_backup=1,
        made_at=timezone.now(),
        migrations=migrations,
        tables={name: _write_table(archive, name, model) for name, model in models_at(migrations).items()},
        secret_key="" if os.environ.get("FIREWEB_SECRET_KEY") else environment.secret_key(),
    )
    archive.writestr(MANIFEST, manifest.model_dump_json(indent=1))
    return manifest


def _write_table(archive: ZipFile, name: str, model: type[models.Model]) -> Table:
    fields, count = fields_of(model), 0
    rows = model._base_manager.order_by("pk").values_list(*(field.attname for field in fields.values()))
    with archive.open(member(name), "w", force_zip64=True) as lines:
        for row in rows.iterator(ROWS_IN_MEMORY):
            lines.write(encode(row))
            count += 1
    return Table(columns=list(fields), rows=count)
