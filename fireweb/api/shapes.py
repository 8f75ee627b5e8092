"""What the API answers. A `…Row` is the short form in lists: it needs no heavy column and no further query."""

from typing import Any

from rest_framework import serializers as s

from calculations.jobs import State

from ..projects.changes import version


def _texts(**options: Any) -> s.ListField:
    return s.ListField(child=s.CharField(), **options)


class Notice(s.Serializer):
    field = s.CharField(help_text="Its path, such as `input.rooms.0.height_m`; empty for the whole.")
    message = s.CharField()


class Error(s.Serializer):
    detail = s.CharField()
    errors = Notice(many=True)


class Caller(s.Serializer):
    user = s.EmailField()
    role = s.CharField()
    organisation = s.CharField()
    token = s.CharField(help_text="Its name.")
    read_only = s.BooleanField()
    engine_version = s.CharField()


class Offer(s.Serializer):
    key = s.CharField()
    title = s.CharField()


class MethodRow(Offer):
    description = s.CharField()
    instant = s.BooleanField(help_text="A run is done as soon as it is started.")
    follows_compartment = s.BooleanField()


class Method(MethodRow):
    input_schema = s.DictField(help_text="JSON Schema of a scenario's `input`.")
    result_schema = s.DictField(help_text="JSON Schema of a run's `result`.")
    downloads = Offer(many=True)
    follow_ups = Offer(many=True)


class _Stored(s.Serializer):
    id = s.UUIDField()
    created_at = s.DateTimeField()


class _Part(_Stored):
    name = s.CharField()
    updated_at = s.DateTimeField()
    version = s.SerializerMethodField(help_text="Changes with every save. The ETag is this, in quotes.")

    def get_version(self, row: Any) -> str:
        return version(row)


class ProjectRow(_Part):
    number = s.CharField()
    client = s.CharField()
    address = s.CharField()
    municipality = s.CharField()
    building_height_m = s.FloatField()
    use = s.CharField()
    legal_frame = s.CharField()
    fictitious = s.BooleanField()
    archived_at = s.DateTimeField(allow_null=True)


class Project(ProjectRow):
    cautions = Notice(many=True)


class Event(s.Serializer):
    at = s.DateTimeField()
    actor = s.CharField()
    text = s.CharField(source="__str__")
    details = _texts(help_text="Which fields changed, from what to what.")


class CompartmentRow(_Part):
    project = s.UUIDField(source="project_id")


class Compartment(CompartmentRow):
    input = s.DictField(help_text="With its defaults written out.")
    cautions = Notice(many=True, help_text="Values that are possible, but unusual.")


class ScenarioRow(_Part):
    project = s.UUIDField(source="project_id")
    compartment = s.UUIDField(source="compartment_id", allow_null=True)
    method = s.CharField(source="method_key")


class Scenario(ScenarioRow):
    input = s.DictField(help_text="With its defaults written out, and without what it inherits.")
    cautions = Notice(many=True, help_text="Values that are possible, but unusual.")
    problems = Notice(many=True, help_text="Why it cannot be run, after a change to something that it builds on.")
    upload_notes = _texts(help_text="What was skipped in the file that it came from.")
    current_run = s.UUIDField(allow_null=True, help_text="The finished run that is up to date.")


class _Job(_Stored):
    state = s.ChoiceField(State.values)
    error = s.SerializerMethodField(help_text="Why it failed.")

    def get_error(self, job: Any) -> str:
        return job.failure if job.state == State.FAILED else ""


class RunRow(_Job):
    scenario = s.UUIDField(source="scenario_id")
    parent = s.UUIDField(source="parent_id", allow_null=True, help_text="The run that this one follows up on.")
    method = s.CharField(source="method_key", help_text="For a follow-up: its key in the parent's method.")
    seed = s.IntegerField(allow_null=True)
    engine_version = s.CharField()
    finished_at = s.DateTimeField(allow_null=True)
    imported = s.BooleanField(help_text="It came from a file, and was not calculated here.")


class _JudgedRun(RunRow):
    out_of_date = s.BooleanField(help_text="If so, its numbers do not belong to the scenario as it is now.")
    out_of_date_because = _texts()


class Run(_JudgedRun):
    parts_done = s.IntegerField()
    parts = s.IntegerField(help_text="So far: a study that runs until it is precise enough adds more.")


class Verdict(s.Serializer):
    title = s.CharField()
    text = s.CharField()
    level = s.ChoiceField(["good", "attention", "bad", "info"])
    figure = s.CharField()


class Result(_JudgedRun):
    verdicts = Verdict(many=True)
    warnings = _texts(help_text="As the report prints them, with the cautions about the input.")
    input = s.DictField(help_text="The whole input, as `fireweb calc` takes it.")
    result = s.DictField(source="raw_result", help_text="As `fireweb calc` prints it.")


class ReportRow(_Job):
    project = s.UUIDField(source="project_id")
    scenarios = s.ListField(child=s.UUIDField(), source="scenario_ids")


class Report(ReportRow):
    origin = s.CharField(help_text="A digest of all that it prints; see `seen` when issuing.")
    out_of_date = s.BooleanField(allow_null=True, help_text="Null until it is done.")


class RevisionRow(ReportRow):
    number = s.IntegerField()
    final = s.BooleanField()
    note = s.CharField()
    author = s.CharField()
    checker = s.CharField()
    issued_at = s.DateTimeField()
    sha256 = s.CharField(help_text="Of the PDF; empty until it is done.")
    imported = s.BooleanField(help_text="It came from a file, and was not issued here.")


class Revision(RevisionRow):
    out_of_date = s.BooleanField(allow_null=True, help_text="Whether the project has moved on. Null until it is done.")


class Imported(ProjectRow):
    notes = _texts(help_text="What the importer should know.")


class Extended:
    """A row together with what a view has worked out about it."""

    def __init__(self, row: Any, **more: Any) -> None:
        self.__dict__ |= more | {"_row": row}

    def __getattr__(self, name: str) -> Any:
        return getattr(self._row, name)
