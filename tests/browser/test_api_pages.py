"""The `page` fixture fails on a script error, which a breach of the content policy is, and on any other host."""

from playwright.sync_api import expect

from tests.browser.access import faults


def test_a_new_token_works_in_the_local_documentation(page):
    page.get_by_role("heading", name="Projecten").wait_for()
    page.goto("/tokens/")
    page.get_by_label("Naam").fill("Rekenblad")
    page.get_by_role("button", name="Token maken").click()
    secret = page.get_by_label("Kopieer het nu").input_value()
    assert faults(page) == []

    page.get_by_role("link", name="API-documentatie").click()
    page.get_by_role("button", name="Authorize").first.click()
    page.locator(".auth-container input").fill(secret)
    page.get_by_role("button", name="Apply credentials").click()
    page.get_by_role("button", name="Close").last.click()
    page.get_by_text("Check a token").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text('"token": "Rekenblad"')


def test_a_project_is_exported_and_imported(page, tmp_path):
    page.locator("button[formaction*=kantoor]").click()
    page.wait_for_url("**/projects/*/")
    (tmp_path / "good.json").write_bytes(page.request.get(page.url + "export/").body())
    (tmp_path / "bad.json").write_text('{"format": "fireweb-project", "version": 1, "project": {"nmae": "A"}}')
    page.goto("/projects/import/")
    page.get_by_label("Projectbestand").set_input_files(tmp_path / "bad.json")
    page.get_by_role("button", name="Importeren").click()
    expect(page.get_by_role("alert")).to_contain_text("project.nmae")
    assert faults(page) == []

    page.get_by_label("Projectbestand").set_input_files(tmp_path / "good.json")
    page.get_by_role("button", name="Importeren").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("(2)")
