from typing import Any

from django.db import migrations, models


def keep_all_rights(apps: Any, schema_editor: Any) -> None:
    """Users from before there were roles were equals, and each organisation needs an administrator."""
    apps.get_model("accounts", "User").objects.update(role="admin")


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Tally",
            fields=[
                ("key", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("count", models.PositiveIntegerField(default=0)),
                ("until", models.DateTimeField(db_index=True)),
            ],
        ),
        migrations.AddField(
            model_name="organisation",
            name="address",
            field=models.TextField(blank=True, max_length=500, verbose_name="Address"),
        ),
        migrations.AddField(
            model_name="organisation",
            name="colour",
            field=models.CharField(blank=True, max_length=7, verbose_name="Colour"),
        ),
        migrations.AddField(
            model_name="organisation",
            name="logo",
            field=models.TextField(blank=True, verbose_name="Logo"),
        ),
        migrations.AddField(
            model_name="user",
            name="role",
            field=models.CharField(
                choices=[("admin", "administrator"), ("advisor", "advisor"), ("reader", "reader")],
                default="advisor",
                max_length=10,
                verbose_name="Role",
            ),
        ),
        migrations.RunPython(keep_all_rights, migrations.RunPython.noop),
    ]
