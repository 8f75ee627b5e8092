"""The database's own guard on the audit trail: a line is never changed, and goes only with its whole project.

They are made after every `migrate` and not by a migration, since SQLite loses them when it rebuilds a table.
"""

from typing import Any

from django.db import connections, transaction

_REFUSAL = "The audit trail can only be added to."
_HAS_PROJECT = "EXISTS (SELECT 1 FROM projects_project WHERE id = OLD.project_id)"
_FUNCTION = (
    "CREATE OR REPLACE FUNCTION guard_audit_trail() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
    f"IF TG_OP = 'UPDATE' OR {_HAS_PROJECT} THEN RAISE integrity_constraint_violation USING MESSAGE = '{_REFUSAL}'; "
    "END IF; RETURN NULL; END $$"
)
# Django deletes a project's lines before the project. PostgreSQL can wait for the commit to judge that. SQLite
# cannot: it skips the deletion, and removes the lines itself once the project is gone.
_TRIGGERS = {
    "sqlite": {
        "event_is_frozen": f"BEFORE UPDATE ON projects_event BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END",
        "event_is_kept": f"BEFORE DELETE ON projects_event WHEN {_HAS_PROJECT} BEGIN SELECT RAISE(IGNORE); END",
        "events_follow_project": (
            "AFTER DELETE ON projects_project BEGIN DELETE FROM projects_event WHERE project_id = OLD.id; END"
        ),
    },
    "postgresql": {
        "event_is_frozen": "AFTER UPDATE ON projects_event FOR EACH ROW EXECUTE FUNCTION guard_audit_trail()",
        "event_is_kept": (
            "AFTER DELETE ON projects_event INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION guard_audit_trail()"
        ),
    },
}
_PRESENT = {
    "sqlite": "SELECT name FROM sqlite_master WHERE type = 'trigger'",
    "postgresql": "SELECT tgname FROM pg_trigger WHERE tgrelid = 'projects_event'::regclass",
}


def install(using: str, **_details: Any) -> None:
    database = connections[using]
    if "projects_event" not in database.introspection.table_names():
        return
    with transaction.atomic(using), database.cursor() as cursor:
        cursor.execute(_PRESENT[database.vendor])
        for name in _TRIGGERS[database.vendor].keys() - {row[0] for row in cursor.fetchall()}:
            if database.vendor == "postgresql":
                cursor.execute(_FUNCTION)
            kind = "CONSTRAINT TRIGGER" if database.vendor == "postgresql" else "TRIGGER"
            cursor.execute(f"CREATE {kind} {name} {_TRIGGERS[database.vendor][name]}")


def lift(using: str, plan: Any = None, **_details: Any) -> None:
    """SQLite cannot rebuild a table that another table's trigger names."""
    if plan and connections[using].vendor == "sqlite":
        with connections[using].cursor() as cursor:
            for name in _TRIGGERS["sqlite"]:
                cursor.execute(f"DROP TRIGGER IF EXISTS {name}")
