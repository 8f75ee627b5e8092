"""What an advisor does, from the login to the PDF."""

import re

from playwright.sync_api import expect

from tests.browser.actions import add_row, click, enter, letters, new_project, new_scenario, pdf_text, result

CFAST_FILE = """&HEAD VERSION = 7700, TITLE = 'One room' /
&TIME SIMULATION = 300, SPREADSHEET = 10 /
&COMP ID = 'Hal', WIDTH = 5, DEPTH = 4, HEIGHT = 3, ORIGIN = 0, 0, 0,
      CEILING_MATL_ID = 'OFF', WALL_MATL_ID = 'OFF', FLOOR_MATL_ID = 'OFF' /
&VENT TYPE = 'WALL', ID = 'Deur', COMP_IDS = 'Hal', 'OUTSIDE', BOTTOM = 0, HEIGHT = 2, WIDTH = 1, FACE = 'FRONT' /
&FIRE ID = 'Brander', COMP_ID = 'Hal', FIRE_ID = 'Gas', LOCATION = 2, 2 /
&CHEM ID = 'Gas', CARBON = 1, HYDROGEN = 4, HEAT_OF_COMBUSTION = 50000, RADIATIVE_FRACTION = 0.2 /
&TABL ID = 'Gas', LABELS = 'TIME', 'HRR', 'HEIGHT', 'AREA' /
&TABL ID = 'Gas', DATA = 0, 100, 0, 0.2 /
&TABL ID = 'Gas', DATA = 300, 100, 0, 0.2 /
&SLCF DOMAIN = '2-D', POSITION = 2, PLANE = 'X' /
&TAIL /
"""


def test_from_a_tower_through_a_study_to_the_pdf(page):
    new_project(page, "Testtoren", "72,5")
    click(page, "Nieuw compartiment")
    page.locator("[name=name]").fill("Woning")
    enter(page, "input", length_m="10", width_m="7,5", height_m="2,6")
    add_row(page, "input.openings", name="Pui", width_m="40", height_m="2")
    click(page, "Opslaan")
    expect(page.locator('[id="input.openings.0.width_m-messages"]')).to_contain_text("(10 m)")
    expect(page.locator('[name="input.width_m"]')).to_have_value("7,5")
    enter(page, "input.openings.0", width_m="4")
    click(page, "Opslaan")

    new_scenario(page, "ast")
    expect(page.locator('[name="input.floor_area_m2.kind"]')).to_be_hidden()  # the compartment gives it
    enter(page, "input.fire_load_mj_m2", kind="uniform", minimum="500", maximum="1.500,0")
    density = page.locator('[data-distribution="input.fire_load_mj_m2"] .density')
    expect(density).to_contain_text("mediaan 1000; 90 % tussen 550 en 1450")
    enter(page, "input", iterations="1000")
    click(page, "Opslaan en berekenen")
    verdict, address = result(page), page.url
    assert "%" in verdict

    chart = page.locator("[data-item-url]").first
    chart.scroll_into_view_if_needed()
    point = chart.locator(".scatterlayer .point").last
    point.scroll_into_view_if_needed()
    point.hover(force=True)
    expect(chart).to_have_class(re.compile("on-pick"))
    point.click(force=True)
    expect(page.get_by_role("heading", level=1)).to_have_text(re.compile(r"Iteratie \d+"))

    page.goto(address)
    text = pdf_text(page)
    for expected in ("Testtoren", "Testklant", "Testbureau", "72,5 m", "Samenvatting", verdict):
        assert letters(expected) in text


def test_two_variants_are_compared_on_the_page_and_in_the_pdf(page):
    new_project(page, "Varianten", "15")
    new_scenario(page, "ast")
    add_row(page, "input.variants", name="Met sprinkler", sprinklers="yes")
    add_row(page, "input.variants", name="Betere drangers", door_closer_reliability="0,97")
    enter(page, "input", iterations="200")
    click(page, "Opslaan en berekenen")
    result(page)
    difference = page.locator(".result-table", has_text="Verschil met het ontwerp")
    expect(difference.locator("th")).to_contain_text(["Met sprinkler", "Betere drangers"])
    rows = [row.locator("td.number").all_inner_texts() for row in difference.locator("tbody tr").all()]
    signed = [cells for cells in rows if all(re.match(r"[+−-]\d", cell) for cell in cells)]
    assert signed, "both measures cool the corridor"
    text = pdf_text(page)
    for expected in ("Verschil met het ontwerp", "Met sprinkler Betere drangers", *map("".join, signed)):
        assert letters(expected) in text


def test_a_zone_scenario_by_form(page):
    new_project(page, "Zone", "6")
    new_scenario(page, "zone")
    for rows in ("fires", "wall_vents", "rooms", "linings"):
        for _ in range(page.locator(f'[data-rows="input.{rows}"] > *').count()):
            page.locator(f'[data-rows="input.{rows}"] > :first-child > .tools > [data-remove]').click()
    lining = add_row(page, "input.linings", name="Plaat")
    layer = add_row(page, f"{lining}.layers", material="custom", density_kg_m3="800", thickness_m="0,012")
    add_row(page, f"{layer}.properties", conductivity_w_mk="0,25", specific_heat_j_kgk="1000")
    page.locator(f'[data-row="{layer}"] > .tools > [data-up]').click()
    surfaces = dict.fromkeys(("ceiling", "walls", "floor"), "Plaat")
    room = add_row(page, "input.rooms", name="Kamer", width_m="5", depth_m="4", height_m="2,6", **surfaces)
    door = add_row(page, "input.wall_vents", name="Deur", room="Kamer", width_m="0,9", height_m="2,1")
    add_row(page, "input.fires", name="Bank", room="Kamer")

    enter(page, room, name="Salon")
    expect(page.locator(f'[name="{door}.room"]')).to_have_value("Salon")
    expect(page.locator("[data-preview] svg").first).to_contain_text("Salon")

    click(page, "Opslaan en berekenen")
    verdict = result(page)
    page.locator("#input > summary").click()
    expect(page.locator("#input")).to_contain_text("0,012")
    assert letters(verdict) in pdf_text(page)


def test_a_zone_scenario_by_upload(page):
    new_project(page, "Testhal", "6")
    click(page, "Nieuw scenario")
    file = {"name": "hal.in", "mimeType": "text/plain", "buffer": CFAST_FILE.replace("\n", "\r\n").encode("utf-8-sig")}
    page.locator("#file-zone").set_input_files(file)
    click(page, "Inlezen")
    expect(page.locator(".notice", has_text="Opgemerkt bij het inlezen")).to_contain_text("SLCF")
    expect(page.locator(".result-drawing svg").first).to_contain_text("Hal")
    click(page, "Berekenen")
    result(page)
    with page.expect_download() as download:
        page.get_by_role("link", name=re.compile("↓.*CFAST")).click()
    assert "'Hal'" in download.value.path().read_text()


def test_a_study_shows_its_progress_and_can_be_stopped(page):
    new_project(page, "Lang", "15")
    new_scenario(page, "ast")
    enter(page, "input", iterations="1.000.000")
    click(page, "Opslaan en berekenen")
    expect(page.locator("progress")).to_have_attribute("value", re.compile(r"0\.\d+"))
    click(page, "Berekening stoppen")
    expect(page.get_by_text("De berekening is gestopt")).to_be_visible()
