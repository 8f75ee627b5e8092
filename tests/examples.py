"""The examples' inputs, made small."""

from calculations.engine.checks import parse
from calculations.engine.fields import about, walk
from fireweb.examples import EXAMPLES
from fireweb.projects.file import read_project_file

SMALL = {
    "ast": {
        "iterations": 10,
        "route": "own",
        "spaces": [{"name": "hall"}],
        "variants": [{"name": "other", "lobby": "yes"}],
    },
    "zone": {"duration_s": 30},
    "steel-study": {"iterations": 10},
}


def example(key):
    files = (read_project_file(path.read_bytes()) for path in EXAMPLES.values())
    data = next(file.input_of(row) for file in files for row in file.scenarios if row.method == key)
    return parse(type(data), data.model_dump(mode="json") | SMALL.get(key, {}))


def with_typed_names(data, name):
    """Every free text is replaced, and so is every reference to it."""
    raw, new = data.model_dump(mode="json"), {}
    texts = [entry for entry in walk(data) if entry.info.annotation is str and not about(entry.info).geometry]
    for _path, info, value in texts:
        if not (about(info).choices or about(info).refers_to):
            new.setdefault(value, f"{name}{len(new)}")
    for (*parents, last), info, value in texts:
        if value in new and (about(info).refers_to or not about(info).choices):
            holder = raw
            for key in parents:
                holder = holder[key]
            holder[last] = new[value]
    return parse(type(data), raw)
