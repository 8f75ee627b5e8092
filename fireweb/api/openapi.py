"""The OpenAPI schema, and what drf-spectacular must be told to make it."""

from functools import cache
from typing import Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension, OpenApiSerializerExtension
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.plumbing import ResolvedComponent, is_list_serializer
from drf_spectacular.renderers import OpenApiYamlRenderer

from ..language import speaking
from .schemas import input_schema


@cache
def document() -> bytes:
    with speaking("en"):
        return OpenApiYamlRenderer().render(SchemaGenerator().get_schema(public=True))


class Schema(AutoSchema):
    def get_operation_id(self) -> str:
        return f"{type(self.view).__name__.lower()}_{self.view.action}"

    def get_tags(self) -> list[str]:
        return [type(self.view).__name__.lower()]

    def get_summary(self) -> str:
        return self._words()[0]

    def get_description(self) -> str:
        return " ".join(self._words()[1].split())

    def _is_list_view(self, serializer: Any = None) -> bool:
        return is_list_serializer(serializer)  # a page is one object, whatever its action is called

    def _words(self) -> tuple[str, str]:
        summary, _gap, rest = getattr(self.view, self.view.action).__doc__.partition("\n\n")
        return summary, rest


class _Token(OpenApiAuthenticationExtension):
    target_class = "fireweb.api.guards.BearerToken"
    name = "token"

    def get_security_definition(self, auto_schema: AutoSchema) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


class _Body(OpenApiSerializerExtension):
    target_class = "calculations.engine.fields.Model"
    match_subclasses = True
    priority = 1  # over the one for any pydantic model

    def get_name(self, auto_schema: AutoSchema, direction: str) -> str:
        return self.target.__name__

    def map_serializer(self, auto_schema: AutoSchema, direction: str) -> dict[str, Any]:
        with speaking("en"):  # the command that writes the schema switches only Django's language
            schema = input_schema(self.target, "#/components/schemas/Input{model}")
        for name, part in schema.pop("$defs", {}).items():
            component = ResolvedComponent(f"Input{name}", ResolvedComponent.SCHEMA, part, object=name)
            auto_schema.registry.register_on_missing(component)
        return schema
