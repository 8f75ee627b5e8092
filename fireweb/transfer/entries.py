"""The `history` of an exported file. A field has the name of its column. A field that is added needs a default."""

import base64
import hashlib
import json
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Annotated, Any, ClassVar, Literal
from uuid import UUID

from django.forms import EmailField, ValidationError
from django.utils.translation import gettext as _
from pydantic import AfterValidator, AwareDatetime, BeforeValidator, ConfigDict, Field
from pydantic.fields import FieldInfo

from calculations.engine.fields import About, Model, Problem
from calculations.models import digest

from ..projects.file import MAX_ROWS, NAME_LENGTH
from ..review.models import Judgement, Kind

VERSION = 1
MAX_RUNS = 5000
MAX_CHUNKS = 20_000  # of one run
MAX_DOCUMENTS = 500  # draft reports; revisions
MAX_REMARKS = 10_000  # reviewers; links; comments; replies; verdicts
MAX_LINES = 100_000  # of the audit trail


def _decoded(text: Any) -> bytes:
    try:
        return base64.b64decode(text, validate=True)
    except (TypeError, ValueError):
        raise ValueError(_("This is not base64; the file is damaged.")) from None


def _plausible(moment: datetime) -> datetime:
    if not datetime(2000, 1, 1, tzinfo=UTC) <= moment < datetime(3000, 1, 1, tzinfo=UTC):
        raise ValueError(_("This date cannot be right."))
    return moment


def _storable(values: dict[str, Any]) -> dict[str, Any]:
    """For JSON that no model reads before it is stored. PostgreSQL takes no NaN, NUL or lone surrogate in it."""
    try:
        if b"\\u0000" not in json.dumps(values, allow_nan=False, ensure_ascii=False).encode().replace(b"\\\\", b""):
            return values
    except ValueError:
        pass
    raise ValueError(_("This holds a number or character that cannot be stored."))


Binary = Annotated[bytes, BeforeValidator(_decoded)]
Moment = Annotated[AwareDatetime, AfterValidator(_plausible)]
Text = Annotated[str, Field(max_length=100_000)]
Number = Annotated[int, Field(ge=1, le=1_000_000)]
Digest = Annotated[str, Field(max_length=64)]
Ids = Annotated[tuple[UUID, ...], Field(max_length=MAX_ROWS)]
Language = Literal["nl", "en", ""]


class Entry(Model):
    model_config = ConfigDict(str_strip_whitespace=False)

    @classmethod
    def __pydantic_init_subclass__(cls, **options: Any) -> None:
        """`parse` wants a label for every field, though none of these is shown in a form."""
        info: FieldInfo
        for name, info in cls.model_fields.items():
            info.metadata.append(About(label=name))


class Sealed(Entry):
    """Its checksum shows damage and editing by hand. It proves no origin, since anyone can compute it."""

    SEALED: ClassVar[tuple[str, ...]]

    checksum: Digest

    @classmethod
    def checksum_of(cls, values: dict[str, Any]) -> str:
        return digest([_fingerprint(values[name]) for name in cls.SEALED])

    def problems(self) -> Iterator[Problem]:
        if self.checksum != self.checksum_of(dict(self)):
            text = _("This was changed or damaged after the export, in one of: %(names)s.")
            yield Problem(("checksum",), text % {"names": ", ".join(self.SEALED)})


def _fingerprint(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_fingerprint(each) for each in value]
    return hashlib.sha256(value).hexdigest() if isinstance(value, bytes | memoryview) else value


class ProjectDates(Entry):
    created_at: Moment
    updated_at: Moment
    archived_at: Moment | None


class PartEntry(Entry):
    """Gives the compartment or scenario of this name the id by which the rest of the history knows it."""

    name: str = Field(max_length=NAME_LENGTH)
    id: UUID
    created_at: Moment
    updated_at: Moment


class RunEntry(Sealed):
    SEALED = ("input", "result", "chunks")

    id: UUID
    scenario_id: UUID
    parent_id: UUID | None
    method_key: str = Field(max_length=50)
    state: Literal["done", "failed", "cancelled"]
    error: Text
    created_at: Moment
    finished_at: Moment | None
    language: Language
    engine_version: str = Field(max_length=20)
    seed: int | None = Field(ge=-(2**63), le=2**63 - 1)
    # In place of the digests of its origin, which hold ids: the parts of it that have changed since.
    changed: tuple[Literal["scenario", "compartment", "project", "legal_frame", "links"], ...]
    input: Annotated[dict[str, Any], AfterValidator(_storable)]
    result: str
    chunks: tuple[Binary, ...] = Field(max_length=MAX_CHUNKS)


class ReportEntry(Sealed):
    SEALED = ("pdf", "docx")

    created_at: Moment
    scenario_ids: Ids
    language: Language
    origin: Digest
    pdf: Binary
    docx: Binary


class RevisionEntry(ReportEntry):
    SEALED = ("content", "project_file", "docx")  # type: ignore[assignment]

    id: UUID
    number: Number
    final: bool
    note: Text
    author: Text
    checker: Text
    issued_at: Moment
    sha256: Digest
    content: str
    project_file: Binary

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if hashlib.sha256(self.pdf).hexdigest() != self.sha256:
            yield Problem(("pdf",), _("This is not the PDF that was issued: its SHA-256 differs."))


class ReviewerEntry(Entry):
    id: UUID
    created_at: Moment
    name: str = Field(max_length=NAME_LENGTH)
    organisation: str = Field(max_length=NAME_LENGTH)
    email: str = Field(max_length=254)

    def problems(self) -> Iterator[Problem]:
        try:
            EmailField(required=False).clean(self.email)
        except ValidationError as error:
            yield Problem(("email",), error.messages[0])


class _OfReviewer(Entry):
    reviewer_id: UUID
    revision_id: UUID
    created_at: Moment


class LinkEntry(_OfReviewer):
    """Who was given which revision. Nothing that could open it."""

    days: int = Field(ge=0, le=32_767)
    expires_at: Moment
    opened_at: Moment | None
    revoked_at: Moment | None


class CommentEntry(_OfReviewer):
    id: UUID
    number: Number
    section_key: Text
    section_number: Text
    section_title: Text
    text: Text


class ReplyEntry(Entry):
    comment_id: UUID
    revision_id: UUID
    created_at: Moment
    kind: Kind
    author: Text
    text: Text


class VerdictEntry(_OfReviewer):
    judgement: Judgement
    explanation: Text


class EventEntry(Entry):
    at: Moment
    actor: Text
    action: str = Field(max_length=1000)
    values: Annotated[dict[str, Text], AfterValidator(_storable)]


class History(Entry):
    """Every list is oldest first."""

    version: int = Field(ge=1)
    project: ProjectDates
    compartments: tuple[PartEntry, ...] = Field((), max_length=MAX_ROWS)
    scenarios: tuple[PartEntry, ...] = Field((), max_length=MAX_ROWS)
    runs: tuple[RunEntry, ...] = Field((), max_length=MAX_RUNS)
    reports: tuple[ReportEntry, ...] = Field((), max_length=MAX_DOCUMENTS)
    revisions: tuple[RevisionEntry, ...] = Field((), max_length=MAX_DOCUMENTS)
    reviewers: tuple[ReviewerEntry, ...] = Field((), max_length=MAX_REMARKS)
    links: tuple[LinkEntry, ...] = Field((), max_length=MAX_REMARKS)
    comments: tuple[CommentEntry, ...] = Field((), max_length=MAX_REMARKS)
    replies: tuple[ReplyEntry, ...] = Field((), max_length=MAX_REMARKS)
    verdicts: tuple[VerdictEntry, ...] = Field((), max_length=MAX_REMARKS)
    events: tuple[EventEntry, ...] = Field((), max_length=MAX_LINES)
