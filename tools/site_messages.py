"""Prints the site's texts that lack a Dutch translation, as entries for a file in fireweb/locale/nl/LC_MESSAGES/.

usage: python tools/site_messages.py
"""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

import polib
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parent.parent
Text = tuple[str | None, str]  # context and English text

_STRING = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_CALL = re.compile(rf"\b(_|n?p?gettext)\(({_STRING})(?:, ({_STRING}))?")


def _in_template(file: Path) -> Iterator[Text]:
    for function, first, second in _CALL.findall(templatize(file.read_text("utf-8"))):
        strings = [ast.literal_eval(string) for string in (first, second) if string]
        yield (strings[0], strings[1]) if "pgettext" in function else (None, strings[0])


def _in_code(file: Path) -> Iterator[Text]:
    nodes = list(ast.walk(ast.parse(file.read_text("utf-8"))))
    imports = [node for node in nodes if isinstance(node, ast.ImportFrom) and (node.module or "").endswith("i18n")]
    engines = {alias.name for node in imports for alias in node.names} & {"_"}  # that one has its own catalogue
    for node in nodes:
        match node:
            case ast.Call(func=ast.Name(id=name)) if name in engines:
                continue
            case ast.Call(
                func=ast.Name(id="pgettext" | "pgettext_lazy" | "npgettext"),
                args=[ast.Constant(str(context)), ast.Constant(str(text)), *_],
            ):
                yield context, text
            case ast.Call(func=ast.Name(id="_" | "N_" | "gettext" | "ngettext"), args=[ast.Constant(str(text)), *_]):
                yield None, text


def texts() -> list[Text]:
    code = [*ROOT.glob("fireweb/**/*.py"), *ROOT.glob("calculations/**/*.py")]
    found = [text for file in sorted(code) if "engine" not in file.relative_to(ROOT).parts for text in _in_code(file)]
    found += [text for file in sorted(ROOT.glob("templates/**/*.*")) for text in _in_template(file)]
    return list(dict.fromkeys(found))


def entries() -> list[polib.POEntry]:
    files = sorted(ROOT.glob("fireweb/**/locale/nl/LC_MESSAGES/*.po"))
    return [entry for file in files for entry in polib.pofile(str(file)).translated_entries()]


def missing() -> list[Text]:
    translated = {(entry.msgctxt, entry.msgid) for entry in entries()}
    return [text for text in texts() if text not in translated]


def unused() -> list[Text]:
    return sorted({(entry.msgctxt, entry.msgid) for entry in entries()} - set(texts()), key=str)


if __name__ == "__main__":
    for context, text in missing():
        print(polib.POEntry(msgctxt=context, msgid=text).__unicode__(wrapwidth=0))
