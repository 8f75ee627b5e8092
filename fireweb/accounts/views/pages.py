"""What the pages of this app share."""

from typing import Any

from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render


def form_page(request: HttpRequest, form: BaseForm, template: str = "form", /, **context: Any) -> HttpResponse:
    return with_wait(render(request, f"accounts/{template}.html", context | {"form": form}), form)


def with_wait(response: HttpResponse, form: BaseForm) -> HttpResponse:
    if wait := getattr(form, "wait", 0):
        response.status_code, response["Retry-After"] = 429, wait
    return response


def link_expired(request: HttpRequest) -> HttpResponse:
    return render(request, "accounts/link_expired.html", status=404)
