"""What the advisor describes. Names are unique within a project, since report and project file go by them."""

import re
from functools import cached_property, partial
from typing import Any, Literal, NoReturn, cast

from django.db import IntegrityError, models
from django.urls import reverse
from django.utils import timezone
from django.utils.functional import SimpleLazyObject
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _

from calculations.engine import building
from calculations.engine.building import Background
from calculations.engine.checks import parse
from calculations.engine.fields import Model
from calculations.engine.method import Method
from calculations.engine.registry import get_method

from ..accounts.models import Organisation, Owned
from .file import NAME_LENGTH
from .links import Resolver, Source, links_in
from .uses import LEGAL_FRAMES, USES

USUAL_HEIGHT_M = (2, 400)


def use_choices() -> list[tuple[str, Any]]:
    return [(key, _(label)) for key, label in USES.items()]


def legal_frame_choices() -> list[tuple[str, Any]]:
    return [(key, _(label)) for key, label in LEGAL_FRAMES.items()]


class Project(Owned):
    organisation_path = "organisation"

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="projects")
    name = models.CharField(_("Name"), max_length=NAME_LENGTH)
    number = models.CharField(_("Project number"), max_length=NAME_LENGTH, blank=True)
    client = models.CharField(_("Client"), max_length=NAME_LENGTH, blank=True)
    address = models.CharField(_("Address"), max_length=NAME_LENGTH, blank=True)
    municipality = models.CharField(_("Municipality"), max_length=NAME_LENGTH, blank=True)
    building_height_m = models.FloatField(_("Building height"))
    use = models.CharField(_("Use"), max_length=20, choices=use_choices, default="residential")
    legal_frame = models.CharField(_("Legal frame"), max_length=20, choices=legal_frame_choices, default="omgevingswet")
    fictitious = models.BooleanField(_("Fictitious"), default=False)
    updated_at = models.DateTimeField(auto_now=True)
    archived_at = models.DateTimeField(null=True, editable=False)

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("project", args=[self.pk])

    @property
    def is_archived(self) -> bool:
        return self.archived_at is not None

    def height_caution(self) -> str:
        low, high = USUAL_HEIGHT_M
        text = gettext("The building height lies outside the usual range of %(low)s–%(high)s m. Check it.")
        return "" if low <= self.building_height_m <= high else text % {"low": low, "high": high}

    def lock(self) -> "Project":
        """One deed at a time, until the transaction ends. Returns the row as it is now.

        Others may still add rows that refer to it, or one who holds a part and writes to the trail could deadlock.
        """
        return Project.objects.select_for_update(no_key=True).get(pk=self.pk)

    def building(self, compartment: "Compartment | None" = None) -> building.Building:
        frame = cast(Literal["omgevingswet", "bevi"], self.legal_frame)
        return building.Building(self.building_height_m, self.use, compartment.parsed() if compartment else None, frame)

    def resolver(self, *unsaved: "Scenario") -> Resolver:
        """For the scenarios as they are stored now, or as they are in `unsaved`."""
        rows = (*self.scenarios.select_related("compartment"), *unsaved)
        return Resolver(
            {
                str(row.pk): Source(row.name, row.method_key, row.input, partial(self.building, row.compartment))
                for row in rows
            }
        )

    def background(self) -> Background | None:
        row = BackgroundMap.objects.filter(project=self).values(*Background.model_fields).first()
        return Background(**row) if row else None

    @cached_property
    def lazy_background(self) -> Any:
        """For a page: the image is read only if a map is drawn."""
        return SimpleLazyObject(self.background)

    def background_place(self) -> "BackgroundMap | None":
        """Where the map lies, without its megabytes."""
        return BackgroundMap.objects.filter(project=self).defer("image").first()


class BackgroundMap(Owned):
    """An `engine.building.Background`. It has a table of its own, since few pages need its megabytes."""

    organisation_path = "project__organisation"

    project = models.OneToOneField(Project, models.CASCADE, related_name="+")
    image = models.TextField()
    left_m = models.FloatField()
    bottom_m = models.FloatField()
    width_m = models.FloatField()
    height_m = models.FloatField()

    def __str__(self) -> str:
        return f"background of {self.project_id}"


class Compartment(Owned):
    organisation_path = "project__organisation"

    project = models.ForeignKey(Project, models.CASCADE, related_name="compartments")
    name = models.CharField(_("Name"), max_length=NAME_LENGTH)
    input = models.JSONField()  # an engine.building.Compartment
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["created_at"]
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="unique_compartment_name")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("compartment", args=[self.pk])

    def parsed(self) -> building.Compartment:
        return parse(building.Compartment, self.input)


class Scenario(Owned):
    organisation_path = "project__organisation"

    project = models.ForeignKey(Project, models.CASCADE, related_name="scenarios")
    compartment = models.ForeignKey(
        Compartment, models.CASCADE, related_name="scenarios", null=True, blank=True, verbose_name=_("Compartment")
    )
    name = models.CharField(_("Name"), max_length=NAME_LENGTH)
    method_key = models.CharField(max_length=50)
    input = models.JSONField()  # the method's input, less its inherited fields, and with ids for its links
    position = models.PositiveIntegerField(default=0)  # in lists and in the report
    upload_notes = models.JSONField(default=list)  # what was skipped in the file that it came from
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["position", "created_at"]
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="unique_scenario_name")]

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self._state.adding:
            self.position = self.project.scenarios.aggregate(last=models.Max("position", default=0))["last"] + 1
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("scenario", args=[self.pk])

    @property
    def method(self) -> Method[Any, Any]:
        return get_method(self.method_key)

    def building(self) -> building.Building:
        return self.project.building(self.compartment)

    def linked_ids(self) -> list[str]:
        return list(dict.fromkeys(link.key for link in links_in(self.method.input, self.input) if link.key))

    def parsed(self) -> Model:
        """Raises InputError when the project, the compartment or a linked scenario no longer fits this one."""
        return self.project.resolver(self).input_of(str(self.pk))


class Material(Owned):
    """An organisation's own. A layer takes a copy of its values, so a change here alters no scenario."""

    organisation_path = "organisation"

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="materials")
    name = models.CharField(_("Name"), max_length=NAME_LENGTH)
    source = models.CharField(_("Source"), max_length=NAME_LENGTH)
    input = models.JSONField()  # density and thermal properties, as in an engine.materials.Layer
    saved_by = models.TextField(blank=True, editable=False)  # it has no audit trail to tell
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["organisation", "name"], name="unique_material_name")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("library") + "#own-materials"


def _refuse(*_arguments: Any, **_named: Any) -> NoReturn:
    raise IntegrityError("The audit trail can only be added to.")


class EventQuerySet(models.QuerySet["Event"]):
    update = delete = _refuse


class Event(models.Model):
    """A line of a project's audit trail. Lines are only ever added; see `audit` and `triggers`."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="events")
    at = models.DateTimeField(default=timezone.now)
    actor = models.TextField(blank=True)  # as text, which outlives an account and also fits a reviewer
    action = models.TextField()  # an English sentence with %(placeholders)s
    values = models.JSONField(default=dict)

    objects = models.Manager.from_queryset(EventQuerySet)()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        """Not with `%`: an action from a file may ask for a missing value, or for gigabytes of padding."""
        text = gettext(self.action) if self.action else ""
        return re.sub(r"%%|%\((\w+)\)s", lambda found: self._value(found[1], "?") if found[1] else "%", text)

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            _refuse()
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        _refuse()

    @property
    def details(self) -> list[str]:
        """Which fields changed, from what to what."""
        return self._value(f"changes_{get_language()}", "", most=20_000).splitlines()

    def _value(self, name: str, otherwise: str, most: int = 1000) -> str:
        text = str(self.values.get(name, otherwise)) if isinstance(self.values, dict) else otherwise
        return text if len(text) <= most else text[:most] + "…"
