"""Calls the API as a program would, and holds every answer against the committed OpenAPI schema."""

import json
import re
from functools import cache
from pathlib import Path

import yaml
from django.test import Client
from jsonschema import Draft202012Validator

from fireweb.api.tokens import create_token

SCHEMA_FILE = Path(__file__).parent.parent / "docs" / "openapi.yaml"


@cache
def schema():
    """Closed, so that a field that the schema lacks is noticed too."""
    document = yaml.safe_load(SCHEMA_FILE.read_text("utf-8"))
    for component in document["components"]["schemas"].values():
        component.setdefault("additionalProperties", False)
    return document


def conform(value, part):
    whole = part | {"components": schema()["components"]}
    Draft202012Validator(whole, format_checker=Draft202012Validator.FORMAT_CHECKER).validate(value)


def check(method, path, response):
    paths = schema()["paths"].items()
    found = (each for pattern, each in paths if re.fullmatch(pattern.format(id="[0-9a-f-]{36}", key="[^/]+"), path))
    operation = next(found, {}).get(method.lower())
    if operation is None:
        assert response.status_code in (401, 404, 405)
        return conform(response.json(), {"$ref": "#/components/schemas/Error"})
    promised = operation["responses"]["4XX" if 400 <= response.status_code < 500 else str(response.status_code)]
    content = promised.get("content", {})
    if "application/json" in content:
        conform(response.json(), content["application/json"]["schema"])
    elif content:
        assert "*/*" in content or response["Content-Type"] in content
    else:
        assert response.content == b""


class Api:
    def __init__(self, user=None, token=None, **options):
        self.token = create_token(user, "Tests", **options) if user else token

    def __call__(self, method, address, body=None, status=None, **headers):
        headers = {"accept_language": "en"} | headers
        if self.token:
            headers.setdefault("authorization", f"Bearer {self.token}")
        content = body if isinstance(body, bytes) else b"" if body is None else json.dumps(body).encode()
        kind = headers.pop("content_type", "application/json")
        response = Client(enforce_csrf_checks=True).generic(
            method, f"/api/v1/{address}", content, kind, headers=headers
        )
        assert status in (None, response.status_code), response.content
        check(method, f"/api/v1/{address}".partition("?")[0], response)
        return response

    def get(self, address):
        return self("GET", address, status=200).json()

    def post(self, address, body=None, status=201):
        return self("POST", address, body, status).json()

    def faults(self, method, address, body=None):
        """The message for each field at fault."""
        return {each["field"]: each["message"] for each in self(method, address, body, 400).json()["errors"]}
