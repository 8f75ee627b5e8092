from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "fireweb.reports"

    def ready(self) -> None:
        from ..projects.signals import project_copied
        from .files import copy_report

        project_copied.connect(copy_report)
