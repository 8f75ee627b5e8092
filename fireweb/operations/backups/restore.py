"""Builds the tables as the backup knew them, fills them, and migrates. Only when all that has worked does it count."""

import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from zipfile import ZipFile

from django.apps import apps
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, DataError, IntegrityError, OperationalError, connection, models, transaction
from django.db.migrations.executor import MigrationExecutor
from django.utils.translation import gettext as _

from ... import environment
from ...accounts.models import Organisation
from .archive import MANIFEST, Manifest, Migration, Refused, Table, damage_refused, damaged, fields_of, models_at, rows


def restore(file: Path, overwrite: bool = False) -> Manifest:
    with file.open("rb") as stream:
        with damage_refused():
            archive = ZipFile(stream)
            manifest = Manifest.model_validate_json(archive.read(MANIFEST))
        tables = models_at(manifest.migrations)
        if not tables or set(tables) != set(manifest.tables):
            raise damaged()
        if not overwrite and _holds_data():
            raise Refused(_("The database already holds data. To replace all of it, add --overwrite."))
        with _new_postgresql() if connection.vendor == "postgresql" else _new_sqlite():
            _migrate_to(set(manifest.migrations))
            _fill(archive, manifest, tables)
            call_command("migrate", verbosity=0, interactive=False)
    if manifest.secret_key and not os.environ.get("FIREWEB_SECRET_KEY"):
        environment.keep_secret_key(manifest.secret_key)
    return manifest


def _holds_data() -> bool:
    """Everything belongs to an organisation."""
    try:
        return Organisation._meta.db_table in connection.introspection.table_names() and Organisation.objects.exists()
    except OperationalError:
        raise
    except DatabaseError:  # a damaged SQLite file, from which something might yet be saved
        return True


def _migrate_to(migrations: set[Migration]) -> None:
    """Only the last ones are named: Django would go back to one that another has brought along."""
    executor = MigrationExecutor(connection)
    earlier = {parent.key for key in migrations for parent in executor.loader.graph.node_map[key].parents}
    executor.migrate(sorted(migrations - earlier))


def _fill(archive: ZipFile, manifest: Manifest, tables: dict[str, type[models.Model]]) -> None:
    try:
        with transaction.atomic(), connection.cursor() as cursor:  # references are checked at its end
            for name in tables:  # what a migration put there is in the backup too
                cursor.execute(f"DELETE FROM {connection.ops.quote_name(name)}")
            for name, model in tables.items():
                _fill_table(archive, name, manifest.tables[name], model)
            for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
                cursor.execute(statement)
            if connection.vendor == "postgresql":  # which alters no table that has checks outstanding
                cursor.execute("SET CONSTRAINTS ALL IMMEDIATE")
    except (IntegrityError, DataError) as error:
        text = _("The database refuses a row of the backup (%(reason)s). Nothing has been changed.")
        raise Refused(text % {"reason": str(error).splitlines()[0]}) from None


def _fill_table(archive: ZipFile, name: str, table: Table, model: type[models.Model]) -> None:
    """In SQL, since a model would put the present time in its `auto_now` fields."""
    known, quote = fields_of(model), connection.ops.quote_name
    if sorted(known) != sorted(table.columns):
        raise damaged()
    fields, count = [known[column] for column in table.columns], 0
    columns, places = ", ".join(map(quote, table.columns)), ", ".join(["%s"] * len(fields))
    with connection.cursor() as cursor:
        for row in rows(archive, name, fields):
            values = [
                field.get_db_prep_save(value, connection) if field.null else field.get_db_prep_value(value, connection)
                for field, value in zip(fields, row, strict=True)  # the latter keeps JSON's null from becoming SQL's
            ]
            cursor.execute(f"INSERT INTO {quote(name)} ({columns}) VALUES ({places})", values)
            count += 1
    if count != table.rows:
        raise damaged()


@contextmanager
def _new_postgresql() -> Iterator[None]:
    """Dropping and making tables is part of the transaction."""
    ours = ("django_", *(f"{app.label}_" for app in apps.get_app_configs()))
    with transaction.atomic(), connection.cursor() as cursor:
        names = [name for name in connection.introspection.table_names() if name.startswith(ours)]
        cursor.execute(
            "SELECT DISTINCT tgfoid::regprocedure::text FROM pg_trigger "
            "WHERE NOT tgisinternal AND tgrelid::regclass::text = ANY(%s)",
            [names],
        )
        functions = [name for (name,) in cursor.fetchall()]
        if names:
            cursor.execute(f"DROP TABLE {', '.join(map(connection.ops.quote_name, names))}")
        if functions:
            cursor.execute(f"DROP FUNCTION {', '.join(functions)}")
        yield


@contextmanager
def _new_sqlite() -> Iterator[None]:
    """SQLite cannot migrate within one transaction, so this happens in a file beside the real one."""
    real = Path(connection.settings_dict["NAME"])
    with tempfile.TemporaryDirectory(dir=real.parent, prefix=".restore-") as folder:
        new = Path(folder) / real.name
        connection.close()
        connection.settings_dict["NAME"] = new
        try:
            yield
        finally:
            connection.close()
            connection.settings_dict["NAME"] = real
        try:  # SQLite's own copy is one transaction, and minds the write-ahead log
            with closing(sqlite3.connect(new)) as source, closing(sqlite3.connect(real)) as target:
                source.backup(target)
        except sqlite3.DatabaseError as error:
            if error.sqlite_errorname not in ("SQLITE_NOTADB", "SQLITE_CORRUPT"):
                raise OperationalError(str(error)) from None
            for suffix in ("-wal", "-shm"):
                Path(f"{real}{suffix}").unlink(missing_ok=True)
            new.replace(real)
