from django.test import Client
from django.urls import reverse


def browser():
    client = Client()
    client.cookies["django_language"] = "en"
    return client


def enter(shared, client=None, **more):
    client = client or browser()
    response = client.post(reverse("review-open"), {"token": shared.token, **more})
    assert response.url == shared.link.get_absolute_url()
    return client


def at(link, page="", *arguments):
    return reverse(f"review-{page}" if page else "review", args=[link.pk, *arguments])


def pages(link):
    return [at(link, page) for page in ("", "report", "inputs", "recompute", "comments", "verdict")]


def trail(project):
    return [(event.actor, event.action % event.values) for event in project.events.order_by("pk")]
