"""The wheel by itself, beside this environment's libraries. tools/check-install does whole installations."""

import json
import re
import subprocess
import sys
import zipfile
from pathlib import Path
from urllib.request import urlopen

import pytest
from pypdf import PdfReader

from tests import servers

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder], cwd=ROOT, check=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder / "site")
    return folder / "site"


def test_it_holds_every_source_file_and_the_licence(unpacked):
    places = {"fireweb": "", "calculations": "", "templates": "fireweb", "static": "fireweb"}
    for top, place in places.items():
        for file in (ROOT / top).rglob("*.*"):
            if "__pycache__" not in file.parts and file.suffix != ".mo":
                assert (unpacked / place / file.relative_to(ROOT)).exists(), file
    assert list(unpacked.glob("*.dist-info/licenses/LICENSE"))


def test_it_writes_a_report_and_serves_the_site(unpacked, tmp_path):
    only_here = {"PYTHONPATH": str(unpacked)}
    asked = [sys.executable, "-c", "import fireweb.settings as s; print(s.ASSETS_DIR)"]
    found = subprocess.check_output(asked, cwd=tmp_path, env=servers.environment(tmp_path, **only_here), text=True)
    assert found.strip() == str(unpacked / "fireweb")

    project = json.loads(servers.fireweb(tmp_path, "example", "kantoor", **only_here).stdout)
    project |= {"scenarios": project["scenarios"][:1]}
    project.pop("report", None)
    done = servers.fireweb(tmp_path, "report", "-", "--out", "a.pdf", stdin=json.dumps(project), **only_here)
    assert done.returncode == 0, done.stderr
    assert "Samenvatting" in "".join(page.extract_text() for page in PdfReader(tmp_path / "a.pdf").pages)

    with servers.started(tmp_path, "serve", "--port=0", **only_here) as server:
        address = server.printed(r"http://127\.0\.0\.1:\d+")
        page = urlopen(f"{address}/login/").read().decode()
        assert "Wachtwoord" in page
        for path in re.findall(r'"(/static/[^"]+)"', page):
            assert urlopen(address + path).status == 200
