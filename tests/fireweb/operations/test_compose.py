"""docker-compose.yml and the Dockerfile, as far as they can be checked without Docker. test_office.py runs them."""

import re
import subprocess
import sys

from tests.fireweb.operations.office import COMPOSE, ROOT, SERVICES

DOCKERFILE = (ROOT / "Dockerfile").read_text()


def test_it_fits_the_compose_schema(tmp_path):
    def fits(file):
        command = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", file]
        return subprocess.run(command, capture_output=True).returncode == 0

    real, misspelt = ROOT / "docker-compose.yml", tmp_path / "compose.yml"
    misspelt.write_text(real.read_text().replace("healthcheck:", "health_check:"))
    assert (fits(real), fits(misspelt)) == (True, False)


def test_one_service_migrates_and_the_others_wait_for_it():
    assert [name for name, service in SERVICES.items() if "migrate" in service.get("command", [])] == ["migrate"]
    for name in ("web", "worker"):
        assert SERVICES[name]["depends_on"]["migrate"] == {"condition": "service_completed_successfully"}
        assert SERVICES[name]["environment"] == SERVICES["migrate"]["environment"]


def test_all_that_keeps_running_has_a_health_check_and_nothing_is_root():
    assert [name for name, service in SERVICES.items() if "healthcheck" not in service] == ["migrate"]
    [image_user] = re.findall(r"^USER (\w+)", DOCKERFILE, re.MULTILINE)
    users = {service.get("user", image_user if "build" in service else "root") for service in SERVICES.values()}
    assert users == {"fireweb", "postgres", "redis"}
    assert DOCKERFILE.index("USER") < DOCKERFILE.index("warm_up()")


def test_workers_can_be_scaled_and_only_the_site_has_a_port_on_loopback():
    assert not {"container_name", "ports", "volumes"} & set(SERVICES["worker"])
    assert [port for service in SERVICES.values() for port in service.get("ports", [])] == ["127.0.0.1:8000:8000"]


def test_data_is_in_volumes_and_secrets_come_from_the_environment():
    used = {volume.split(":")[0] for service in SERVICES.values() for volume in service.get("volumes", [])}
    assert used == set(COMPOSE["volumes"]) == {"database", "backups"}
    values = [pair for service in SERVICES.values() for pair in service.get("environment", {}).items()]
    secret = {value for name, value in values if re.search("PASSWORD|SECRET", name)}
    assert len(secret) == 3
    assert all(re.fullmatch(r"\$\{\w+:(\?.*|-)\}", value) for value in secret)
    assert ".env" in (ROOT / ".dockerignore").read_text().split()


def test_every_variable_is_documented():
    manual = "".join((ROOT / "docs" / name).read_text() for name in ("running.md", "deployment.md"))
    names = set(re.findall(r"\$\{(\w+)", (ROOT / "docker-compose.yml").read_text()))
    assert [name for name in names if f"`{name}`" not in manual] == []
