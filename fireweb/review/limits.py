"""How much, and how often. docs/review.md lists them."""

from datetime import timedelta

from ..accounts.throttle import Limit, Throttled, spend_all

QUARTER, HOUR = timedelta(minutes=15), timedelta(hours=1)

USUAL_DAYS, MOST_DAYS = 30, 180
PASSWORD_LENGTH = (10, 200)
TEXT_LENGTH = 5000
COMMENTS = 200  # of one reviewer on one revision
REPLIES = 100  # in one thread

SHARING = Limit("review-share", 100, HOUR)  # for an organisation; it sends mail to any address
# One address gets 25 tries an hour at most, so it cannot use up the link's allowance.
PASSWORD_FROM_ADDRESS = Limit("review-password-pair", 5, QUARTER)
PASSWORD = Limit("review-password", 50, HOUR)
WRITING = Limit("review-write", 120, HOUR)
VERDICTS = Limit("review-verdict", 10, HOUR)
RECOMPUTING = Limit("review-recompute", 3, HOUR)
PRINTING = Limit("review-print", 20, HOUR)
NEWS_FOR_ADVISOR = Limit("review-mail-advisor", 1, HOUR)
NEWS_FOR_REVIEWER = Limit("review-mail-reviewer", 1, HOUR)


def charge(*charges: tuple[Limit, object]) -> None:
    """Raises Throttled."""
    if wait := spend_all(*charges):
        raise Throttled(wait)
