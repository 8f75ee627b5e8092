"""Two-factor login: codes from an authenticator app (RFC 6238), and recovery codes for when it is lost."""

import base64
import secrets

import pyotp
import segno
from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext as _

from . import events, mail
from .models import RecoveryCode, SecondFactor, User
from .services import Refused, digest, end_sessions

STEP_SECONDS = 30
RECOVERY_CODES = 10
_MISREAD = str.maketrans("018", "OIB", "-")  # base 32 has none of these digits


def new_secret() -> str:
    return pyotp.random_base32()


def qr_code(user: User, secret: str) -> str:
    """A data: address."""
    address = pyotp.TOTP(secret).provisioning_uri(name=user.email, issuer_name="Fireweb")
    return segno.make(address, micro=False).svg_data_uri(scale=4, light="white")


def grouped(text: str, separator: str) -> str:
    return separator.join(text[start : start + 4] for start in range(0, len(text), 4))


def switch_on(user: User, secret: str, code: str) -> list[str]:
    """Ends the user's sessions, and returns the recovery codes. Raises Refused."""
    step = _step_of(secret, code)
    if step is None:
        raise Refused(_("This code is not right. Take the newest one, and check the time on your phone."))
    try:
        with transaction.atomic():
            SecondFactor.objects.create(user=user, secret=secret, last_step=step)
            end_sessions(user)
            codes = renew_recovery_codes(user)
    except IntegrityError:
        raise Refused(_("Two-factor login is on.")) from None
    events.log("two-factor switched on", user)
    return codes


def switch_off(user: User, actor: User | None) -> None:
    """When someone else does it the phone may have been stolen, so the user's sessions end as well."""
    if not SecondFactor.objects.filter(user=user).delete()[0]:
        return
    if actor != user:
        end_sessions(user)
    events.log("two-factor switched off", user, actor)
    text = _("Two-factor login for your account is now off. If you did not expect this, tell your administrator.")
    mail.send(user.email, _("Two-factor login for Fireweb is off"), text)


@transaction.atomic
def renew_recovery_codes(user: User) -> list[str]:
    codes = [base64.b32encode(secrets.token_bytes(10)).decode() for _number in range(RECOVERY_CODES)]
    user.second_factor.recovery_codes.all().delete()
    RecoveryCode.objects.bulk_create(RecoveryCode(factor=user.second_factor, digest=digest(code)) for code in codes)
    events.log("recovery codes made", user)
    return [grouped(code, "-") for code in codes]


def recovery_codes_left(user: User) -> int:
    return RecoveryCode.objects.filter(factor__user=user).count()


def use_code(user: User, code: str) -> bool:
    """Each is one conditional statement, so of two requests with the same code only one gets through."""
    step = _step_of(user.second_factor.secret, code)
    return step is not None and bool(SecondFactor.objects.filter(user=user, last_step__lt=step).update(last_step=step))


def use_recovery_code(user: User, code: str) -> bool:
    plain = "".join(code.split()).upper().translate(_MISREAD)
    used = bool(user.second_factor.recovery_codes.filter(digest=digest(plain)).delete()[0])
    if used:
        events.log("recovery code used", user)
    return used


def _step_of(secret: str, code: str) -> int | None:
    """The phone's clock may be a step ahead or behind."""
    now, digits = int(timezone.now().timestamp()) // STEP_SECONDS, "".join(code.split())
    codes = pyotp.HOTP(secret)
    return next((step for step in (now + 1, now, now - 1) if constant_time_compare(codes.at(step), digits)), None)
