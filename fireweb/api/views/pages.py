"""What is for people, not programs: the tokens and the documentation."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST, require_safe

from ...accounts.access import find, member
from ...language import speaking
from ..forms import TokenForm
from ..models import Token
from ..openapi import document
from ..reading import language
from ..tokens import create_token


@never_cache
def tokens(request: HttpRequest) -> HttpResponse:
    """The secret is shown in the answer to the form, since a redirect would have to keep it somewhere."""
    user, context = member(request), dict[str, Any]()
    form = TokenForm(request.POST or None, user=user)
    if form.is_valid():
        context = {"secret": create_token(user, **form.cleaned_data), "name": form.cleaned_data["name"]}
        form = TokenForm(user=user)
    return render(request, "api/tokens.html", context | {"form": form, "tokens": Token.objects.filter(user=user)})


@require_POST
def revoke(request: HttpRequest, pk: UUID) -> HttpResponse:
    token = find(request, Token, pk, to_change=False)  # a reader revokes too
    if token.user != request.user:
        raise Http404
    token.delete()
    messages.success(request, _("The token “%(name)s” has been revoked.") % {"name": token.name})
    return redirect("api-tokens")


@require_safe
def docs(request: HttpRequest) -> HttpResponse:
    return render(request, "api/docs.html")


@require_safe
def schema(request: HttpRequest) -> HttpResponse:
    disposition = {"Content-Disposition": 'attachment; filename="openapi.yaml"'}
    return HttpResponse(document(), content_type="application/yaml", headers=disposition)


@csrf_exempt
@login_not_required
def unknown(request: HttpRequest) -> HttpResponse:
    with speaking(language(request)):
        text = _(
            "The API has no such address. Addresses start with /api/v1/ and end with a slash, and an id is a UUID."
        )
    return JsonResponse({"detail": text, "errors": []}, status=404)
