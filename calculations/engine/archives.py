"""The one reader of zips, which workbooks are too. No header is trusted to tell the truth about sizes."""

import io
import zipfile
import zlib
from collections.abc import Callable

from .checks import InputError, refusal
from .i18n import _, number

MAX_MEMBERS = 5000
_MEMBER = b"PK\x01\x02"  # starts each entry of the list of contents


def unpack(content: bytes, max_bytes: int, wanted: Callable[[str], bool] = bool) -> dict[str, bytes]:
    """The wanted members by name. Raises InputError."""
    if content.count(_MEMBER) > MAX_MEMBERS:
        raise refusal(_("The file holds more than {count} packed files.", count=number(MAX_MEMBERS)))
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = [info for info in archive.infolist() if wanted(info.filename)]
            if sum(info.file_size for info in members) > max_bytes:
                raise refusal(_("Unpacked, the file is larger than {size} MB.", size=max_bytes // 1_000_000))
            # Only deflate stops unpacking at the size asked for, and only if a size is asked for.
            if any(info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for info in members):
                raise NotImplementedError
            return {info.filename: archive.open(info).read(info.file_size + 1) for info in members}
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError, OverflowError):
        raise refusal(_("The file is damaged, has a password, or uses an unusual compression.")) from None
