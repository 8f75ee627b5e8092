"""The .docx file around the text: images, links, list numbers, headers, settings and properties."""

from datetime import date, datetime, time
from io import BytesIO
from itertools import count
from typing import Any

import docx
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from ..finish.characters import printable
from ..finish.colours import Palette
from ..finish.front import Front
from ..finish.images import Printed
from .styles import INDENT_PT, styles_xml
from .xml import quoted, twips

BULLETS = 1  # the number of the list that all bullets share
DEEPEST_LEVEL = 8
_NAMESPACES = (
    nsdecls("w", "r", "wp", "a", "pic")
    + ' xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office"'
)
_EMU_PER_PT = 12700
# Page numbers depend on Word's own layout, so it is asked to work out the fields on opening.
_SETTINGS = (
    '<w:autoHyphenation/><w:hyphenationZone w:val="425"/><w:updateFields w:val="true"/>'
    '<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" '
    'w:val="15"/></w:compat><w:themeFontLang w:val="nl-NL"/><w:decimalSymbol w:val=","/><w:listSeparator w:val=";"/>'
)
_UNUSED_PARTS = ("/thumbnail", "/stylesWithEffects", "/customXml", "/extended-properties")  # of python-docx's template


class Package:
    def __init__(self, colours: Palette) -> None:
        self.colours = colours
        self._document = docx.Document()
        self._part = self._document.part
        self._ids = count(1)
        self._lists: list[tuple[int, int]] = []  # level and first number of each numbered list

    def image(self, image: Printed, alt: str) -> str:
        """A run that shows it."""
        link, number = self._part.get_or_add_image(BytesIO(image.content))[0], next(self._ids)
        size = f'cx="{round(image.width_pt * _EMU_PER_PT)}" cy="{round(image.height_pt * _EMU_PER_PT)}"'
        name = f'id="{number}" name="Afbeelding {number}"'
        return (
            f'<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent {size}/>'
            f"<wp:docPr {name} descr={quoted(alt)}/>"
            '<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>'
            '<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>'
            f"<pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr>"
            f'<pic:blipFill><a:blip r:embed="{link}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
            f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"/></pic:spPr>'
            "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
        )

    def link(self, address: str, content: str) -> str:
        link = self._part.relate_to(printable(address), RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
        return f'<w:hyperlink r:id="{link}">{content}</w:hyperlink>'

    def bookmark(self, name: str, content: str) -> str:
        number = next(self._ids)
        return f'<w:bookmarkStart w:id="{number}" w:name={quoted(name)}/>{content}<w:bookmarkEnd w:id="{number}"/>'

    def numbered_list(self, level: int, start: int) -> int:
        """The number of a new list, which counts for itself."""
        self._lists.append((level, start))
        return BULLETS + len(self._lists)

    def margin(self, kind: str, pages: str, content: str) -> str:
        """A section's reference to a new "header" or "footer", for its "first" page or by "default"."""
        part, link = self._part.add_header_part() if kind == "header" else self._part.add_footer_part()
        _fill(part.element, content)
        return f'<w:{kind}Reference w:type="{pages}" r:id="{link}"/>'

    def save(self, body: str, texts: Front, day: date) -> bytes:
        document, file = self._document, BytesIO()
        _fill(document.element.body, body)
        _fill(document.styles.element, styles_xml(self.colours))
        _fill(document.settings.element, _SETTINGS)
        _fill(self._part.numbering_part.element, self._numbering())
        properties = document.core_properties
        properties.title, properties.author = printable(texts.title)[:255], printable(texts.authors)[:255]
        properties.language, properties.comments, properties.last_modified_by = "nl-NL", "", "Fireweb"
        properties.created = properties.modified = datetime.combine(day, time())
        for links in (self._part.rels, self._part.package.rels):
            for key in [key for key, link in links.items() if link.reltype.endswith(_UNUSED_PARTS)]:
                del links[key]
        document.save(file)
        return file.getvalue()

    def _numbering(self) -> str:
        kinds = "".join(
            f'<w:abstractNum w:abstractNumId="{number}"><w:multiLevelType w:val="hybridMultilevel"/>'
            f"{''.join(_list_level(level, kind) for level in range(DEEPEST_LEVEL + 1))}</w:abstractNum>"
            for number, kind in enumerate(("bullet", "decimal"))
        )
        lists = "".join(
            f'<w:num w:numId="{number}"><w:abstractNumId w:val="1"/>'
            f'<w:lvlOverride w:ilvl="{level}"><w:startOverride w:val="{start}"/></w:lvlOverride></w:num>'
            for number, (level, start) in enumerate(self._lists, BULLETS + 1)
        )
        return f'{kinds}<w:num w:numId="{BULLETS}"><w:abstractNumId w:val="0"/></w:num>{lists}'


def _list_level(level: int, kind: str) -> str:
    sign = "•–"[level % 2] if kind == "bullet" else f"%{level + 1}."
    indent = f'<w:ind w:left="{twips(INDENT_PT * (level + 1))}" w:hanging="{twips(INDENT_PT)}"/>'
    return (
        f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="{kind}"/><w:lvlText w:val="{sign}"/>'
        f'<w:lvlJc w:val="left"/><w:pPr>{indent}</w:pPr></w:lvl>'
    )


def _fill(element: Any, content: str) -> None:
    element[:] = list(parse_xml(f"<w:all {_NAMESPACES}>{content}</w:all>"))
