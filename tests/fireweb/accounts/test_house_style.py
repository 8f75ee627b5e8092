import base64
import html
import io
import random
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image, PngImagePlugin

from fireweb.accounts import logo
from fireweb.accounts.models import Organisation
from fireweb.accounts.services import add_user

RED = (200, 0, 0)


def encoded(image, kind="png", **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def content_of(address):
    return base64.b64decode(address.partition(",")[2])


def picture(address):
    return Image.open(io.BytesIO(content_of(address)))


def upload(colour=RED):
    return SimpleUploadedFile("logo.png", encoded(Image.new("RGB", (8, 4), colour)))


def save(client, page=None, **changes):
    """Sends what the page's form holds, with the changes."""
    text = (page or client.get(reverse("house-style"))).text
    fields = re.findall(r'<input type="\w+" name="(\w+)" value="([^"]*)"', text)
    fields += re.findall(r'<textarea name="(\w+)"[^>]*>\n([^<]*)', text)
    return client.post(reverse("house-style"), {name: html.unescape(value) for name, value in fields} | changes)


def test_it_is_saved_and_shown_as_text(advisor):
    save(advisor, name="Smit & <Zn>", address="Street 1\r\n<b>Town</b>", colour=" A0B ", logo=upload())
    stored, page = Organisation.objects.get(), advisor.get(reverse("organisation")).text
    assert (stored.name, stored.address, stored.colour) == ("Smit & <Zn>", "Street 1\n<b>Town</b>", "#aa00bb")
    assert all(part in page for part in ("Street 1<br>&lt;b&gt;Town", "color: #aa00bb", f'src="{stored.logo}"'))


def test_the_logo_stays_until_it_is_removed_or_replaced(advisor):
    save(advisor, logo=upload("blue"))
    save(advisor, logo=upload(), remove_logo="on")
    save(advisor, colour="#112233")
    assert picture(Organisation.objects.get().logo).getpixel((0, 0)) == RED
    save(advisor, remove_logo="on", colour="")
    assert Organisation.objects.values_list("logo", "colour").get() == ("", "")


@pytest.mark.parametrize(
    ("field", "value"), [("colour", "red;x:y"), ("colour", "#1234"), ("name", "ANOTHER office"), ("address", "x" * 501)]
)
def test_a_fault_names_its_field_and_loses_nothing(advisor, user, field, value):
    add_user("outsider@example.org", "Another office")
    page = save(advisor, **{"address": "Typed", "logo": upload(), field: value})
    assert list(page.context["form"].errors) == [field]
    assert Organisation.objects.get(members=user).logo == ""
    save(advisor, page, **{field: {"colour": "", "name": "Free", "address": "Typed"}[field]})
    stored = Organisation.objects.get(members=user)
    assert (stored.address, picture(stored.logo).size) == ("Typed", (8, 4))


def test_a_logo_gets_in_only_through_the_reader(advisor):
    page = save(advisor, logo=SimpleUploadedFile("logo.png", b"<svg/>"))
    assert "not a PNG or JPEG" in page.context["form"].errors["logo"][0]
    assert save(advisor, carried_logo="data:image/svg+xml,<svg/>:forged").status_code == 302
    assert Organisation.objects.get().logo == ""


def test_of_two_administrators_neither_loses_input(advisor, browser, user):
    other = browser(add_user("second@example.org", user.organisation.name, role="admin"))
    opened = advisor.get(reverse("house-style"))
    save(other, address="Their street", colour="#111111")
    page = save(advisor, opened, name="My name", colour="#222222", logo=upload())
    notice = page.text.partition('role="alert"')[2].partition("</div>")[0]
    assert page.status_code == 409
    assert all(words in notice for words in ("Someone else saved", "Their street", "#111111"))
    assert Organisation.objects.values_list("name", "colour", "logo").get() == ("Test office", "#111111", "")

    assert save(advisor, page).status_code == 302
    stored = Organisation.objects.get()
    assert (stored.name, stored.address, stored.colour) == ("My name", "Their street", "#222222")
    assert picture(stored.logo).getpixel((0, 0)) == RED


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (encoded(Image.new("RGBA", (4, 4), (0, 0, 0, 0))), (255, 255, 255)),
        (encoded(Image.new("P", (4, 4)), transparency=0), (255, 255, 255)),
        (encoded(Image.new("LA", (4, 4), (0, 128))), (127, 127, 127)),
        (encoded(Image.new("I;16", (4, 4), 100 * 257)), (100, 100, 100)),
        (encoded(Image.new("CMYK", (4, 4), (0, 255, 255, 0)), "jpeg"), (255, 0, 0)),
    ],
    ids=["transparent", "palette", "half transparent", "16 bits", "for print"],
)
def test_a_logo_looks_as_it_would_on_white_paper(content, expected):
    assert picture(logo.read_logo(content)).getpixel((1, 1)) == pytest.approx(expected, abs=2)


def test_a_logo_is_turned_upright_and_keeps_only_its_pixels():
    notes, exif = PngImagePlugin.PngInfo(), Image.Exif()
    notes.add_text("Author", "private")
    exif[0x0112] = 6  # a quarter turn
    kept = logo.read_logo(encoded(Image.new("RGB", (2400, 100)), pnginfo=notes, exif=exif) + b"private")
    assert (picture(kept).size, picture(kept).info) == ((50, 1200), {})
    assert b"private" not in content_of(kept)


def test_a_detailed_logo_is_kept_within_the_limit():
    noise = Image.frombytes("RGB", (800, 800), random.Random(1).randbytes(3 * 800 * 800))
    assert len(content_of(logo.read_logo(encoded(noise, compress_level=0)))) <= logo.MAX_KEPT_BYTES


def test_what_is_too_large_or_no_image_is_refused():
    whole = encoded(Image.linear_gradient("L"))
    causes = {
        whole.ljust(logo.MAX_BYTES + 1): "groter dan 5 MB",
        encoded(Image.new("1", (5001, 5000))): "25 miljoen pixels",
        whole[: len(whole) // 2]: "beschadigd",
        encoded(Image.new("P", (4, 4)), "gif"): "geen PNG",
    }
    for content, cause in causes.items():
        with pytest.raises(ValueError, match=cause):
            logo.read_logo(content)
