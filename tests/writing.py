"""Using the report editor's pages as a browser would."""

import io
import re
from urllib.parse import urlencode

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image


def picture(size=(40, 30), kind="PNG", colour="red"):
    file = io.BytesIO()
    Image.new("RGB", size, colour).save(file, kind)
    return SimpleUploadedFile(f"plan.{kind.lower()}", file.getvalue())


def hidden(page):
    return dict(re.findall(r'<input type="hidden" name="(seen|results)" value="(\w*)"', page.text))


def send(client, address, page=None, **typed):
    return client.post(address, hidden(page or client.get(address)) | typed)


def write(client, project, section, place="after", **typed):
    route = "report-text" if "text" in typed else "report-image"
    address = f"{reverse(route, args=[project.pk])}?{urlencode({'section': section})}"
    return send(client, address, section=section, place=place, **typed)
