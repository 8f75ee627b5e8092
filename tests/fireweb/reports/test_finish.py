import io
from itertools import product

import pytest
from PIL import Image

from fireweb.reports.finish.colours import DEFAULT, contrast, palette
from fireweb.reports.finish.images import PICTURE_PT, printed
from tests import specimen


def test_contrast_is_wcags():
    """Black on white is 21 by definition; #767676 is the lightest grey that reaches 4.5 on white."""
    assert contrast("#000000", "#ffffff") == pytest.approx(21)
    assert contrast("#777777", "#ffffff") < 4.5 < contrast("#767676", "#ffffff")


def test_any_colour_leaves_text_legible_and_is_itself_on_the_cover():
    for channels in product(range(0, 256, 17), repeat=3):
        colour = f"#{bytes(channels).hex()}"
        colours = palette(colour)
        assert colours.band == colour
        assert contrast(colours.accent, "#ffffff") >= 4.5
        assert contrast(colours.on_band, colours.band) >= 4.5
    assert palette("#7A1F5C").accent == "#7a1f5c"


@pytest.mark.parametrize("colour", ["", "red", "#fff", "#12345g", "#123456\n", "#123456; } p { display: none"])
def test_what_is_no_colour_gives_the_default(colour):
    assert palette(colour).band == DEFAULT


def test_a_picture_fits_its_room_at_300_dpi_and_a_small_one_is_not_blown_up():
    large = printed(specimen.picture("JPEG", (4000, 1000), "CMYK"), PICTURE_PT)
    image = Image.open(io.BytesIO(large.content))
    assert (large.width_pt, large.height_pt, image.mode) == (465, 116.25, "RGB")
    assert image.width == pytest.approx(465 / 72 * 300, abs=2)
    assert printed(specimen.picture(size=(100, 4000)), PICTURE_PT)[2:] == (10, 400)
    assert printed(specimen.picture(size=(40, 20)), PICTURE_PT)[2:] == (30, 15)


@pytest.mark.parametrize(
    "address", ["", "file:///logo.png", "data:image/svg+xml;base64,PHN2Zy8+", specimen.picture()[:-60]]
)
def test_what_is_no_whole_png_or_jpeg_is_not_printed(address):
    assert printed(address, PICTURE_PT) is None
