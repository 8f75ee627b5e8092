from django.test import Client

from tests.pages import submit


def test_a_refused_form_shows_the_typed_text_as_text(db):
    response = Client(enforce_csrf_checks=True).post("/review/", {"text": "</textarea><b>vet"})
    assert response.status_code == 403
    assert "Uw sessie is verlopen" in response.text
    assert "&lt;/textarea&gt;&lt;b&gt;vet</textarea>" in response.text


def test_a_form_that_is_sent_after_the_session_ended_can_be_sent_again(advisor, user, scenario):
    address = f"{scenario.get_absolute_url()}edit/"
    opened = advisor.get(address)
    advisor.session.flush()
    kept = submit(advisor, address, {"input.seed": "42"}, opened)
    assert (kept.status_code, "no-store" in kept["Cache-Control"]) == (403, True)
    assert scenario.project.name not in kept.text
    advisor.force_login(user)
    submit(advisor, address, page=kept)
    scenario.refresh_from_db()
    assert scenario.input["seed"] == 42
