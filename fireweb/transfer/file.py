"""An exported file is a project file with one more key, `history`. Telling the two apart needs no database."""

import json
from typing import Any

from ..jsonfile import read_json

HISTORY = "history"
MAX_BYTES = 100_000_000


def split(content: bytes) -> tuple[bytes, Any]:
    """The project file, and the raw history or None. Raises InputError."""
    data = read_json(content, max_bytes=MAX_BYTES)
    if not isinstance(data, dict) or HISTORY not in data:
        return content, None
    history = data.pop(HISTORY)
    # A lone surrogate becomes the escape that it was, for the project file's own check to refuse by field.
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode(errors="backslashreplace"), history
