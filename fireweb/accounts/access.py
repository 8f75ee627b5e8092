"""The access rule, for pages and API alike: how a view gets from an address to an object, and who may change it."""

from typing import TypeVar, cast
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from .models import Owned, OwnedQuerySet, User

M = TypeVar("M", bound=Owned)
READING = ("GET", "HEAD", "OPTIONS")


class Archived(PermissionDenied):
    def __init__(self, project: Owned) -> None:
        super().__init__(_("This project is archived. Restore it to make changes."))
        self.project = project


def find(request: HttpRequest, model: type[M], pk: UUID | str, to_change: bool | None = None) -> M:
    """Another organisation's object is not found, exactly as one that does not exist.

    Any request but a reading one is taken to change it, unless `to_change` says otherwise.
    """
    found: M = get_object_or_404(OwnedQuerySet(model).visible_to(request.user), pk=pk)
    if request.method not in READING if to_change is None else to_change:
        editor(request)
        if found.is_archived:
            raise Archived(found.outermost)
    return found


def member(request: HttpRequest) -> User:
    """The user of a page that needs a login, as all do unless they say otherwise."""
    return cast(User, request.user)


def editor(request: HttpRequest) -> User:
    if not member(request).may_edit:
        raise PermissionDenied(_("As a reader you cannot change anything. An administrator can give you another role."))
    return member(request)


def administrator(request: HttpRequest) -> User:
    if not member(request).may_manage:
        raise PermissionDenied(_("Only an administrator of your organisation can do this."))
    return member(request)
