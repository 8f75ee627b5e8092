"""Sets an advice as a Word document."""

from io import BytesIO

import docx

from .advice import Advice


def render_docx(advice: Advice) -> bytes:
    document, file = docx.Document(), BytesIO()
    document.add_heading(advice.project_name, 0)
    document.save(file)
    return file.getvalue()
