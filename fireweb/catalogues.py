"""The site's translations, read and compiled with polib so that no installation needs GNU gettext."""

import atexit
import os
import shutil
import tempfile
from functools import cache
from pathlib import Path

import polib

from calculations.engine.i18n import current_language

LOCALE_DIR = Path(__file__).with_name("locale")


def gettext(text: str) -> str:
    """As Django's, for the code that the command line runs without Django."""
    return _catalogue(current_language()).get(text, text)


@cache
def _catalogue(code: str) -> dict[str, str]:
    files = LOCALE_DIR.glob(f"{code}/LC_MESSAGES/*.po")
    return {entry.msgid: entry.msgstr for file in files for entry in polib.pofile(str(file)).translated_entries()}


def compiled(folder: Path) -> Path:
    """A locale folder with current .mo files: `folder` itself, or a temporary one where that is read-only."""
    try:
        _compile(folder, folder)
    except OSError:
        target = Path(tempfile.mkdtemp(prefix="fireweb-locale-"))
        atexit.register(shutil.rmtree, target, ignore_errors=True)
        _compile(folder, target)
        return target
    return folder


def _compile(folder: Path, target: Path) -> None:
    """A language has a .po file for each subject. Together they make its one .mo file."""
    for language in folder.glob("*/LC_MESSAGES"):
        sources, binary = sorted(language.glob("*.po")), target / language.relative_to(folder) / "django.mo"
        if binary.exists() and all(binary.stat().st_mtime > source.stat().st_mtime for source in sources):
            continue
        whole = polib.pofile(str(language / "django.po"))
        for source in sources:
            whole.extend(polib.pofile(str(source)) if source.name != "django.po" else ())
        binary.parent.mkdir(parents=True, exist_ok=True)
        # Renamed into place, since another process may be starting at the same moment.
        partial = binary.with_suffix(f".{os.getpid()}.mo")
        partial.write_bytes(whole.to_binary())
        partial.replace(binary)
