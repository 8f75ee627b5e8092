from django.test import Client


def test_a_refused_form_shows_the_typed_text_as_text(db):
    response = Client(enforce_csrf_checks=True).post("/review/", {"text": "</textarea><b>vet"})
    assert response.status_code == 403
    assert "Uw sessie is verlopen" in response.text
    assert "&lt;/textarea&gt;&lt;b&gt;vet</textarea>" in response.text
