import pytest

from fireweb.reports.revisions import services


@pytest.fixture
def unset(monkeypatch):
    """Skips the typesetting, for tests that look at no page of the PDF."""
    monkeypatch.setattr(services, "render_pdf", lambda advice: f"%PDF {advice.edition}".encode())
    monkeypatch.setattr(services, "render_docx", lambda advice: b"PK")
