from typing import Any

REST_FRAMEWORK: dict[str, Any] = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["fireweb.api.guards.BearerToken"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated", "fireweb.api.guards.WithinScope"],
    "DEFAULT_THROTTLE_CLASSES": ["fireweb.api.guards.PerUser"],
    "DEFAULT_PARSER_CLASSES": ["fireweb.api.reading.Parser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "fireweb.api.reading.AnyAccept",
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_SCHEMA_CLASS": "fireweb.api.openapi.Schema",
    "EXCEPTION_HANDLER": "fireweb.api.errors.handle",
    "UNICODE_JSON": False,  # an error may quote a key that UTF-8 cannot hold
}
SPECTACULAR_SETTINGS: dict[str, Any] = {
    "TITLE": "Fireweb API",
    "VERSION": "1",
    "DESCRIPTION": (
        "Projects, calculations and advice reports. Make a token under *My account*, and send it as "
        "`Authorization: Bearer TOKEN`. Messages are Dutch; send `Accept-Language: en` for English."
    ),
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "POSTPROCESSING_HOOKS": [],  # choices stay beside their field
}
