"""Linked and instant methods, tables, the plan and the library, as an advisor uses them."""

import io
import json

import pytest
import shapely
from PIL import Image
from playwright.sync_api import expect

from tests.browser.actions import click, enter, new_project, new_scenario, result

INVENTORY = """Inventaris begane grond

Omschrijving\tGewicht (kg)\tVerbrandingswarmte
Bureaus\t1.600\t17,5
Kratten\t300\t40
"""


def field(page, name):
    return page.locator(f'[id="input.{name}"]')


def live(page):
    """The result beside the form, once it is that of the last change."""
    return page.locator("[data-live]:not([aria-busy])")


def new_compartment(page):
    click(page, "Nieuw compartiment")
    page.locator("[name=name]").fill("Kantoor")
    enter(page, "input", length_m="10", width_m="8", height_m="3")


def open_import(page, name):
    page.locator(f'[data-sheet="input.{name}"]').get_by_role("button", name="Plakken of uploaden").click()
    return page.locator("#import")


def upload(dialog, name, content):
    dialog.get_by_label("Of kies een bestand").set_input_files(
        {"name": name, "mimeType": "text/plain", "buffer": content}
    )


def to_project(page):
    page.locator(".trail a").nth(1).click()


def test_a_pasted_inventory_reaches_the_design_fire_through_a_link(page):
    new_project(page, "Keten", "12")
    new_compartment(page)
    click(page, "Opslaan")
    new_scenario(page, "fire-load")
    page.locator("[name=name]").fill("Inventaris")
    enter(page, "input", basis="inventory")
    dialog = open_import(page, "inventory")
    dialog.get_by_label("Plak cellen").fill(INVENTORY)
    expect(dialog).to_contain_text("Rij 4, kolom “Gewicht (kg)” (1.600): Dit is op twee manieren te lezen.")
    expect(dialog.get_by_role("button", name="Deze rijen toevoegen")).to_be_disabled()
    dialog.get_by_label("Decimaalteken").select_option(",")
    click(page, "Deze rijen toevoegen")
    expect(live(page)).to_contain_text("vuurbelasting is 500 MJ/m²")  # (1600 × 17.5 + 300 × 40) / 80
    click(page, "Opslaan en berekenen")
    first = page.url

    to_project(page)
    new_scenario(page, "design-fire")
    field(page, "fire_load").select_option(label="Inventaris")
    expect(live(page).locator(".verdict").first).to_be_visible()
    click(page, "Opslaan en berekenen")
    result(page)
    second, before = page.url, page.locator(".verdicts").inner_text()

    page.goto(first)
    click(page, "Bewerken")
    page.locator('[id="input.inventory.1"]').get_by_role("button", name="Opzoeken").click()
    page.get_by_label("Zoeken in de bibliotheek").fill("HOUT")
    page.locator("#look-up").get_by_role("button", name="17,5").first.click()
    field(page, "inventory.1.mass_kg").fill("1600")
    expect(live(page)).to_contain_text("vuurbelasting is 700 MJ/m²")  # 3200 × 17.5 / 80
    click(page, "Opslaan en berekenen")
    page.goto(second)
    expect(page.get_by_role("alert")).to_contain_text("Een gekoppeld scenario is gewijzigd.")
    click(page, "Opnieuw berekenen")
    result(page)
    assert page.locator(".verdicts").inner_text() != before


def test_a_frame_proposal_is_adopted_as_a_variant(page):
    new_project(page, "Risico", "12")
    new_compartment(page)
    click(page, "Opslaan")
    new_scenario(page, "frame")
    expect(live(page)).to_contain_text("zodra de invoer compleet is")
    enter(page, "input", sector="administration")
    figure = live(page).locator(".verdict-figure").first
    before = figure.inner_text()
    enter(page, "input", storey="7", level_m="21")
    expect(figure).not_to_have_text(before)
    expect(live(page).locator(".verdict-bad").first).to_be_visible()
    page.locator(".panel").last.scroll_into_view_if_needed()
    expect(live(page).locator(".verdict").first).to_be_in_viewport()
    click(page, "Opslaan en berekenen")
    offers = page.locator(".proposals li span")
    first = offers.first.inner_text()
    click(page, "Overnemen")
    expect(page.locator(".notice.success")).to_have_text(f"Overgenomen: {first}")
    assert first not in offers.all_inner_texts()
    click(page, "Bewerken")
    expect(field(page, "variants.0.name")).to_have_value("Voorstel 1")
    click(page, "Annuleren")
    to_project(page)
    expect(page.locator(".result-section table")).to_contain_text("Kantoor")


def test_from_a_population_file_to_the_fn_curve(page):
    places = [(155_000 + 20 * (n % 100), 463_000 + 20 * (n // 100)) for n in range(5000)]
    features = [
        {
            "type": "Feature",
            "geometry": shapely.box(x, y, x + 8, y + 8).__geo_interface__,
            "properties": {"Naam": f"Pand {n}", "pers_dag": 1, "slapers": 3},
        }
        for n, (x, y) in enumerate(places, 1)
    ]
    new_project(page, "Tankstation", "12")
    new_scenario(page, "population")
    page.locator("[name=name]").fill("Wijk")
    dialog = open_import(page, "objects")
    upload(dialog, "wijk.geojson", json.dumps({"type": "FeatureCollection", "features": features}).encode())
    expect(dialog).to_contain_text("Kolommen die niet worden gebruikt: slapers.")
    dialog.get_by_label("Personen 's nachts").select_option(label="slapers")
    click(page, "Deze rijen toevoegen")
    page.get_by_label("Zoeken in de rijen").first.fill("pand 4321")
    field(page, "objects.4320.persons_day").fill("veel")
    click(page, "Opslaan en berekenen")
    expect(field(page, "objects.4320.persons_day")).to_have_attribute("aria-invalid", "true")
    field(page, "objects.4320.persons_day").fill("101")

    upload(open_import(page, "objects"), "fout.csv", b"x;y;dag;nacht\n1;2;3;4")
    expect(dialog).to_contain_text("buiten Nederland")
    expect(dialog.get_by_role("button", name="De huidige rijen vervangen")).to_be_disabled()
    dialog.get_by_role("button", name="Annuleren").click()
    click(page, "Opslaan en berekenen")
    expect(page.locator(".verdicts")).to_contain_text("overdag 5100 en 's nachts 15 000.")

    to_project(page)
    new_scenario(page, "lpg")
    enter(page, "input", throughput_m3_yr="750", fill_point="POINT (154950 463500)")
    field(page, "site").select_option(label="Wijk")
    click(page, "Opslaan en berekenen")
    expect(page.locator(".verdicts")).to_contain_text("FN-curve")
    chart = page.locator("[data-figure*='Aantal doden']").first
    chart.scroll_into_view_if_needed()
    expect(chart.locator(".trace .js-line").first).to_be_attached()


def test_an_area_is_drawn_and_corrected_over_the_background(page):
    image = io.BytesIO()
    Image.new("RGB", (400, 200), (0, 200, 0)).save(image, "PNG")
    new_project(page, "Kaart", "12")
    click(page, "Toevoegen")
    page.get_by_label("Afbeelding").set_input_files(
        {"name": "kaart.png", "mimeType": "image/png", "buffer": image.getvalue()}
    )
    for label, text in (("RD-x", "155000"), ("RD-y", "463000"), ("Breedte", "400")):
        page.get_by_label(label).fill(text)
    click(page, "Opslaan")
    to_project(page)
    new_scenario(page, "population")

    click(page, "Tekenen")
    canvas = page.locator("#plan canvas")
    page.wait_for_function(
        "c => c.getContext('2d').getImageData(c.width / 2 + 9, c.height / 2 + 9, 1, 1).data.join() === '0,200,0,255'",
        arg=canvas.element_handle(),
    )
    box = canvas.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    scale = 0.9 * min(box["width"] / 400, box["height"] / 200)  # the image fills nine tenths, around its middle
    for east, north in ((0, 0), (100, 0), (100, 50)):
        page.mouse.click(x + east * scale, y - north * scale)
    click(page, "Deze vorm gebruiken")
    drawn = shapely.from_wkt(field(page, "plan_area").input_value())
    assert drawn.bounds == pytest.approx((155_200, 463_100, 155_300, 463_150), abs=1)

    field(page, "plan_area").fill(
        "POLYGON ((155000 463000, 155400 463000, 155400 463200, 155000 463200, 155000 463000))"
    )
    click(page, "Tekenen")
    page.mouse.move(x + 200 * scale, y - 100 * scale)
    page.mouse.down()
    page.mouse.move(x, y, steps=3)
    page.mouse.up()
    click(page, "Deze vorm gebruiken")
    corners = shapely.get_coordinates(shapely.from_wkt(field(page, "plan_area").input_value()))
    assert corners[2] == pytest.approx((155_200, 463_100), abs=1)
    assert corners[[0, 1, 3]].tolist() == [[155_000, 463_000], [155_400, 463_000], [155_000, 463_200]]
    click(page, "Annuleren")


def test_the_plan_keeps_the_holes_and_parts_of_a_shape(page):
    holed = "((0 4000, 9 4000, 9 4009, 0 4000), (5 4001, 8 4001, 8 4004, 5 4001))"
    text = f"MULTIPOLYGON ({holed}, ((20 4000, 22 4000, 22 4002, 20 4000)))"
    script = "text => import('/static/js/wkt.js').then(m => [m.writeWkt(m.readWkt(text)), m.size(m.readWkt(text))])"
    expect(page.get_by_role("heading", name="Projecten")).to_be_visible()
    assert page.evaluate(script, text) == [text, shapely.from_wkt(text).area]


def test_an_own_material_fills_in_a_layer(page):
    click(page, "Bibliotheek")
    click(page, "Nieuw materiaal")
    page.get_by_label("Naam").fill("Testplaat")
    page.get_by_label("Bron").fill("Productblad")
    enter(page, "input", density_kg_m3="870")
    enter(page, "input.properties.0", conductivity_w_mk="0,175", specific_heat_j_kgk="920")
    click(page, "Opslaan")
    click(page, "Projecten")
    new_project(page, "Materiaal", "12")
    new_compartment(page)
    field(page, "walls.0.material").select_option(label="Testplaat")
    expect(field(page, "walls.0.density_kg_m3")).to_be_visible()
    click(page, "Opslaan")
    for text in ("Testplaat", "Productblad", "870", "0,175", "920"):
        expect(page.locator("main")).to_contain_text(text)
