import threading
from smtplib import SMTPRecipientsRefused

import pytest
from django.core.mail import EmailMessage

from fireweb.accounts import mail


def test_nothing_is_sent_where_mail_is_not_configured(mailoutbox):
    assert (mail.is_configured(), mail.send("a@example.org", "Subject", "Text"), mailoutbox) == (False, False, [])


def test_a_subject_cannot_add_a_header_and_the_body_is_plain_text(outbox):
    assert mail.send("a@example.org", "Café\r\nBcc: b@example.org", "<b>Text</b>")
    (sent,) = outbox
    assert (sent.subject, sent.recipients()) == ("Café Bcc: b@example.org", ["a@example.org"])
    assert (sent.message().get_content_type(), sent.body) == ("text/plain", "<b>Text</b>")


def test_a_recipient_cannot_add_a_header(outbox):
    assert (mail.send("a@example.org\nBcc: b@example.org", "Subject", "Text"), outbox) == (False, [])


@pytest.mark.parametrize("error", [ConnectionRefusedError("the link"), SMTPRecipientsRefused({"the link": (550, b"")})])
def test_a_failure_is_logged_without_its_text(outbox, monkeypatch, caplog, error):
    def fail(_message):
        raise error

    monkeypatch.setattr(EmailMessage, "send", fail)
    assert not mail.send("a@example.org", "Subject", "the link")
    assert type(error).__name__ in caplog.text
    assert "the link" not in caplog.text


def test_sending_later_does_not_wait_for_the_server(outbox):
    busy = threading.Event()
    mail._sender.submit(busy.wait, 60)
    mail.send_later("a@example.org", "Subject", "Text")
    before = len(outbox)
    busy.set()
    mail._sender.submit(int).result()
    assert (before, len(outbox)) == (0, 1)
