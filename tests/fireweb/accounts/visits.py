"""What the tests of this app do in a browser."""

import re
import threading
from concurrent.futures import ThreadPoolExecutor

import pyotp
from django.db import connection
from django.utils import timezone

from fireweb.accounts import two_factor

PASSWORD, NEW_PASSWORD = "a long test password", "another long password"


def log_in(client, email, password=PASSWORD, **more):
    return client.post("/login/", {"username": email, "password": password} | more)


def is_in(client):
    return client.get("/account/").status_code == 200


def link_in(text):
    return re.search(r"https?://[^\s<]+/(?:join|password)/[^\s<]+", text)[0]


def choose_password(client, link):
    return client.post(client.get(link).url, {"new_password1": NEW_PASSWORD, "new_password2": NEW_PASSWORD})


def code_of(secret, steps=0):
    return pyotp.TOTP(secret).at(timezone.now(), counter_offset=steps)


def with_two_factor(user):
    """The secret and the recovery codes. The code of this moment is still unused."""
    secret = two_factor.new_secret()
    return secret, two_factor.switch_on(user, secret, code_of(secret, -1))


def at_once(*deeds):
    """Each in a thread with its own connection. Returns what each returned or raised."""
    start = threading.Barrier(len(deeds))

    def run(deed):
        start.wait()
        try:
            return deed()
        except Exception as error:
            return error
        finally:
            connection.close()

    with ThreadPoolExecutor(len(deeds)) as pool:
        return list(pool.map(run, deeds))
