"""Sets an advice as a Word document with the PDF's content, for an office to finish."""

from ...language import speaking
from ..advice import Advice
from ..finish.colours import palette
from ..finish.front import front
from ..pdf import LANGUAGE
from .entries import entry_xml
from .opening import front_xml, section_xml
from .package import Package


def render_docx(advice: Advice) -> bytes:
    from ..chapters import compose

    with speaking(LANGUAGE):
        outline, texts = compose(advice), front(advice)
        package = Package(palette(advice.style.colour))
        body = [
            front_xml(advice, texts, outline.contents, package),
            *(entry_xml(entry, package, advice.background) for entry in outline.entries),
            section_xml(texts, package, opening=False),
        ]
        return package.save("".join(body), texts, advice.date)
