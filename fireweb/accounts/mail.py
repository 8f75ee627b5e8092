"""Mail is optional. Whatever it would carry can also be copied from a page."""

import logging
from concurrent.futures import ThreadPoolExecutor
from smtplib import SMTPException

from django.conf import settings
from django.core.mail import EmailMessage

logger = logging.getLogger(__name__)
_sender = ThreadPoolExecutor(1, "mail")


def is_configured() -> bool:
    return bool(settings.EMAIL_HOST)


def send(to: str, subject: str, body: str, reply_to: str = "") -> bool:
    """As plain text. False if it did not go out."""
    if not is_configured():
        return False
    try:
        EmailMessage(" ".join(subject.split()), body, to=[to], reply_to=[reply_to] if reply_to else []).send()
    except (SMTPException, OSError, ValueError) as error:
        logger.warning("A mail could not be sent (%s).", type(error).__name__)  # its text may quote a link
        return False
    return True


def send_later(to: str, subject: str, body: str, reply_to: str = "") -> None:
    """Returns at once, so that the time a page takes does not tell whether a mail was sent."""
    _sender.submit(send, to, subject, body, reply_to)
