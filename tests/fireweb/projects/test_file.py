import json

import pytest

from calculations.engine.checks import InputError
from fireweb.examples import EXAMPLES
from fireweb.projects.file import read_project_file


def changed(path, value):
    data = holder = json.loads(EXAMPLES["woontoren"].read_bytes())
    *way, last = [int(key) if key.isdigit() else key for key in path.split(".")]
    for key in way:
        holder = holder[key]
    holder[last] = value
    return json.dumps(data).encode()


def test_a_scenario_inherits_from_project_and_compartment():
    file = read_project_file(changed("project.building_height_m", 33))
    study = file.input_of(file.scenarios[0])
    assert (study.building_height_m, study.compartment.area_m2) == (33, 80)


@pytest.mark.parametrize("name", EXAMPLES)
def test_examples_are_fictitious(name):
    assert read_project_file(EXAMPLES[name].read_bytes()).project.fictitious


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("format", "something else"),
        ("version", 3),
        ("project.building_height_m", -1),
        ("project.use", "castle"),
        ("project.hoogte", 3),
        ("compartments.0.input.openings.0.width_m", 11),
        ("scenarios.0.method", "guess"),
        ("scenarios.0.compartment", "No such"),
        ("scenarios.1.compartment", "Woning type A"),
        ("scenarios.1.name", "Woningbrand: AST-studie"),
        ("scenarios.0.input.iterations", 1_000_001),
        ("scenarios.0.input.building_height_m", 15),
        ("scenarios.1.input.rooms.0.height_m", float("nan")),
    ],
)
def test_a_fault_is_named_by_its_place_in_the_file(path, value):
    with pytest.raises(InputError) as refusal:
        read_project_file(changed(path, value))
    assert [".".join(map(str, problem.path)) for problem in refusal.value.problems] == [path]
