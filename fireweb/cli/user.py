"""`fireweb user add|reset|change EMAIL`: manages an account. `add` and `reset` print a link for choosing a password."""

import argparse
from typing import TYPE_CHECKING

from ..catalogues import gettext as _
from .common import refusal, say
from .site import open_site

if TYPE_CHECKING:
    from ..accounts.models import User

NAME_LENGTH = 200
ROLES = ("admin", "advisor", "reader")
DUTCH_ROLES = dict(zip(("beheerder", "adviseur", "lezer"), ROLES, strict=True))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("action", choices=("add", "reset", "change"))
    parser.add_argument("email", metavar="EMAIL")
    parser.add_argument("--organisation", default="", help="for add: joined if it exists, founded if not")
    parser.add_argument("--name", default="", help="for add: printed on reports as their author")
    parser.add_argument(
        "--role",
        type=lambda text: DUTCH_ROLES.get(text.lower(), text.lower()),
        choices=ROLES,
        help="default for add: admin of a new organisation, advisor in one that exists",
    )
    parser.add_argument(
        "--no-two-factor", action="store_true", help="for reset and change: switch two-factor login off"
    )
    parser.add_argument("--reactivate", action="store_true", help="for reset and change: let the account log in again")


def run(args: argparse.Namespace) -> int:
    open_site()
    from ..accounts.models import User
    from ..accounts.services import password_link
    from ..language import speaking

    user = User.objects.filter(email=args.email.lower()).first()
    if args.action == "add" and user:
        raise refusal("EMAIL: " + _("This address already has an account."))
    if args.action != "add" and not user:
        raise refusal("EMAIL: " + _("This address has no account."))
    if user:
        with speaking(args.language):
            _change(user, args)
    else:
        user = _add(args)
    if args.action == "change":
        say(_("The account of %(user)s has been changed.") % {"user": user.email})
        return 0
    text = _("With this link %(user)s of %(organisation)s chooses a password. It works once, for three days.")
    say(text % {"user": user.email, "organisation": user.organisation})
    print(password_link(user))
    return 0


def _change(user: "User", args: argparse.Namespace) -> None:
    from ..accounts import events, members, two_factor
    from ..accounts.services import Refused

    if args.action == "change" and not (args.role or args.no_two_factor or args.reactivate):
        raise refusal(_("Say what to change: --role, --no-two-factor or --reactivate."))
    if args.action == "reset" and not (user.is_active or args.reactivate):
        raise refusal("EMAIL: " + _("This account is deactivated. Add --reactivate."))
    if args.role:
        try:
            members.set_role(user, args.role, None)
        except Refused as error:
            raise refusal(f"--role: {error}") from None
    if args.reactivate:
        members.reactivate(user, None)
    if args.no_two_factor:
        two_factor.switch_off(user, None)
    if args.action == "reset":
        events.log("password link made", user)


def _add(args: argparse.Namespace) -> "User":
    from django.core.exceptions import ValidationError
    from django.core.validators import validate_email

    from ..accounts.models import Organisation, Role
    from ..accounts.services import add_user

    try:
        validate_email(args.email)
    except ValidationError:
        raise refusal("EMAIL: " + _("This is not an e-mail address.")) from None
    if not args.organisation.strip():
        raise refusal("--organisation: " + _("This field is required."))
    organisation = args.organisation.strip()[:NAME_LENGTH]
    if args.role not in (None, Role.ADMIN) and not Organisation.objects.filter(name__iexact=organisation).exists():
        raise refusal("--role: " + _("This organisation is new, and its first member must be an administrator."))
    return add_user(args.email, organisation, args.name.strip()[:NAME_LENGTH], role=args.role or "")
