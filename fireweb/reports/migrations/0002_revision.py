import uuid
from typing import Any

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

LOCK = {
    # SQLite drops a trigger when a later migration rebuilds its table: such a migration must make it again.
    "sqlite": [
        "CREATE TRIGGER issued_revision_is_frozen BEFORE UPDATE ON reports_revision WHEN OLD.state = 'done' "
        "BEGIN SELECT RAISE(ABORT, 'An issued revision cannot be changed.'); END"
    ],
    "postgresql": [
        "CREATE OR REPLACE FUNCTION refuse_revision_change() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
        "RAISE integrity_constraint_violation USING MESSAGE = 'An issued revision cannot be changed.'; END $$",
        "CREATE TRIGGER issued_revision_is_frozen BEFORE UPDATE ON reports_revision FOR EACH ROW "
        "WHEN (OLD.state = 'done') EXECUTE FUNCTION refuse_revision_change()",
    ],
}


def lock_issued_revisions(apps: Any, schema_editor: Any) -> None:
    for statement in LOCK[schema_editor.connection.vendor]:
        schema_editor.execute(statement)


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0002_audit_trail_and_archive"),
        ("reports", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Revision",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("queued", "Queued"),
                            ("working", "Working"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        db_index=True,
                        default="waiting",
                        max_length=10,
                    ),
                ),
                ("claim", models.UUIDField(null=True)),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("seen_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("error", models.TextField(blank=True)),
                ("number", models.PositiveIntegerField()),
                ("final", models.BooleanField()),
                ("note", models.TextField(blank=True)),
                ("author", models.TextField(blank=True)),
                ("checker", models.TextField(blank=True)),
                ("issued_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("imported", models.BooleanField(default=False)),
                ("scenario_ids", models.JSONField()),
                ("language", models.CharField(max_length=10)),
                ("origin", models.CharField(max_length=64)),
                ("content", models.TextField(blank=True)),
                ("project_file", models.BinaryField(default=b"")),
                ("pdf", models.BinaryField(default=b"")),
                ("docx", models.BinaryField(default=b"")),
                ("sha256", models.CharField(blank=True, max_length=64)),
                (
                    "issued_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="revisions", to="projects.project"
                    ),
                ),
            ],
            options={
                "ordering": ["-number"],
                "constraints": [models.UniqueConstraint(fields=("project", "number"), name="unique_revision_number")],
            },
        ),
        migrations.RunPython(lock_issued_revisions, migrations.RunPython.noop),
    ]
