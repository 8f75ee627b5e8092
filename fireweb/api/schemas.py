"""JSON Schema of the engine's models, with each field's label, unit, help and source."""

from typing import Any

from pydantic.fields import FieldInfo
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue

from calculations.engine import i18n
from calculations.engine.distribution import Distribution
from calculations.engine.fields import About, Model

from ..projects.inputs import inherited_names
from ..projects.links import KEY


def input_schema(model: type[Model], references: str = "#/$defs/{model}") -> dict[str, Any]:
    """As a scenario holds it: without what it inherits, and with references for its links."""
    schema = model.model_json_schema(schema_generator=_OfInput, ref_template=references)
    if "$ref" in schema:  # a model that can link to its own kind
        schema |= schema["$defs"][schema.pop("$ref").rpartition("/")[2]]
    inherited = inherited_names(model)
    return schema | {
        "properties": {name: each for name, each in schema["properties"].items() if name not in inherited},
        "required": [name for name in schema.get("required", ()) if name not in inherited],
    }


def result_schema(model: type[Model]) -> dict[str, Any]:
    return model.model_json_schema(schema_generator=_Described, mode="serialization")


def _about(info: FieldInfo) -> About | None:
    return next((item for item in info.metadata if isinstance(item, About)), None)  # a result's field may have none


class _Described(GenerateJsonSchema):
    def model_schema(self, schema: Any) -> JsonSchemaValue:
        found = super().model_schema(schema)
        for name, info in schema["cls"].model_fields.items():
            if (about := _about(info)) and name in found.get("properties", ()):
                found["properties"][name] = self.described(found["properties"][name], about)
        return found

    def described(self, schema: JsonSchemaValue, about: About) -> JsonSchemaValue:
        texts = {"title": about.label, "description": about.help, "x-unit": about.unit, "x-source": about.source}
        return schema | {key: i18n._(text) for key, text in texts.items() if text}


class _OfInput(_Described):
    def model_schema(self, schema: Any) -> JsonSchemaValue:
        found = super().model_schema(schema)
        return found | {"type": ["number", "object"]} if schema["cls"] is Distribution else found

    def described(self, schema: JsonSchemaValue, about: About) -> JsonSchemaValue:
        if about.links_to:
            schema = {
                "type": ["object", "null"],
                "properties": {KEY: {"type": "string"}},
                "required": [KEY],
                "additionalProperties": False,
                "x-links-to": about.links_to,
            }
        elif about.choices and not about.refers_to and schema.get("type") == "string":
            schema = {"enum": list(about.choices)} | schema
        return super().described(schema, about)
