import io
from dataclasses import replace

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from pypdf import PdfReader

from calculations.services import start_run
from fireweb.accounts.models import Tally
from fireweb.review import limits, links, services
from fireweb.review.models import Comment, Judgement, Kind, Recomputation, Reply, Verdict
from fireweb.review.templatetags.review_tags import review_of, review_summary
from fireweb.review.threads import seen_through, threads
from tests.fireweb.review.visits import at, enter, pages, trail

MARKUP = '<img src="x"><b>{{ 7|add:7 }}</b> =1+1 %(a)s'


def heading(revision, start):
    return next(each for each in revision.frozen.headings if each.key.startswith(start))


def answer(advisor, comment, kind, text="", **more):
    return advisor.post(reverse("comment-answer", args=[comment.pk]), {"kind": kind, "text": text, **more})


def pdf_text(response):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(response.content)).pages).split())


def test_a_comment_is_answered_resolved_and_reopened(link, reviewer, advisor, revision, project):
    section = heading(revision, "introduction")
    for _click in range(2):
        reviewer.post(at(link, "comments"), {"section": section.key, "text": "Why?"})
    comment = Comment.objects.get()
    assert (comment.number, comment.section_number, comment.section_title) == (1, section.number, section.title)
    states = []
    for step in (
        lambda: answer(advisor, comment, "answer", "Because."),
        lambda: answer(advisor, comment, "resolved", "Done."),
        lambda: reviewer.post(at(link, "reply", 1), {"text": "Not yet."}),
        lambda: answer(advisor, comment, "resolved"),
        lambda: answer(advisor, comment, "answer", "One more thing."),
        lambda: answer(advisor, comment, "reopened"),
    ):
        assert [step().status_code for _click in range(2)] == [302, 302]
        states.append(threads(project)[0].is_open)
    assert states == [True, False, True, False, False, True]
    assert [deed.split()[0] for _actor, deed in trail(project)[-7:]] == [
        "Made", "Answered", "Resolved", "Replied", "Resolved", "Answered", "Reopened",
    ]  # fmt: skip
    report = reviewer.get(at(link, "report")).text
    assert "Because." in report.split(f'id="{section.anchor}"')[1].split('id="heading-')[0]


def test_open_comments_carry_over_also_when_their_section_moved_or_is_gone(
    project, scenario, finished_run, user, queue, reissue
):
    other = project.scenarios.create(name="Other", method_key="toy", input=scenario.input)
    start_run(other, user)
    queue.work()
    first = reissue()
    old = links.share(first, user, "A", "B").link
    gone, moved = (heading(first, f"scenario/{each.pk}/results") for each in (scenario, other))
    services.answer(services.add_comment(old, gone.key, "On the first"), user, Kind.ANSWER, "We drop it.")
    services.add_comment(old, moved.key, "On the second")
    scenario.delete()
    shared = links.share_again(reissue(), user, old.reviewer)
    adrift, renamed = seen_through(shared.link)
    assert (adrift.is_open, adrift.is_adrift, adrift.comment.section_title) == (True, True, gone.title)
    assert (renamed.comment.section_number, renamed.heading.number) == (moved.number, gone.number)
    client = enter(shared)
    for page in ("report", "comments"):
        text = client.get(at(shared.link, page)).text
        for words in ("On the first", "We drop it.", "no longer in this version", "On the second"):
            assert text.count(words) == 1


def test_a_link_shows_nothing_of_a_later_revision_or_another_reviewer(link, reviewer, advisor, user, revision, reissue):
    own = services.add_comment(link, "", "Mine")
    other = links.share(revision, user, "Secret name", "Secret town").link
    services.add_comment(other, "", "Secret of another")
    services.give_verdict(other, Judgement.REJECTED, "Secret of another")
    second = reissue()
    answer(advisor, own, "resolved", "Secret of version two")
    assert "once you share version 2 or a later one" in advisor.get(own.get_absolute_url()).text
    answer(advisor, own, "answer", "Meant for now", at_once="on")
    newer = links.share_again(second, user, link.reviewer).link
    services.add_comment(newer, "", "Secret of version two")
    services.give_verdict(newer, Judgement.APPROVED, "Secret of version two")
    for text in [*(reviewer.get(address).text for address in pages(link)), pdf_text(reviewer.get(at(link, "nota")))]:
        assert "Secret" not in text
    (thread,) = seen_through(link)
    assert thread.is_open
    assert [reply.text for reply in thread.replies] == ["Meant for now"]
    assert [thread.is_open for thread in seen_through(newer)] == [False, True]
    assert [reviewer.post(at(link, "reply", number), {"text": "Hm"}).status_code for number in (2, 3)] == [404, 404]


def test_a_refusal_keeps_what_was_typed(link, reviewer, advisor, monkeypatch):
    comment, full = services.add_comment(link, "", "First"), "x\r\n" * 2499 + "xy"  # a line end counts as one
    for client, address, data, field in (
        (reviewer, at(link, "comments"), {}, "text"),
        (reviewer, at(link, "reply", 1), {}, "text"),
        (reviewer, at(link, "verdict"), {"judgement": "rejected"}, "explanation"),
        (advisor, reverse("comment-answer", args=[comment.pk]), {"kind": "answer"}, "text"),
    ):
        text = client.post(address, data | {field: full + "z"}).text
        assert "at most 5000 characters (it has 5001)" in text
        assert full + "z" in text
        assert client.post(address, data | {field: " "}).status_code == 200
        assert client.post(address, data | {field: full}).status_code == 302
    assert "Kept" in reviewer.post(at(link, "comments"), {"section": "unknown", "text": "Kept"}).text
    monkeypatch.setattr(limits, "COMMENTS", 2)
    monkeypatch.setattr(limits, "REPLIES", 2)
    for address in (at(link, "comments"), at(link, "reply", 1)):
        text = reviewer.post(address, {"text": "Kept"}).text
        assert "at most 2 " in text
        assert "Kept" in text
    assert [model.objects.count() for model in (Comment, Reply, Verdict)] == [2, 2, 1]


def test_writing_judging_and_printing_are_rate_limited(link, reviewer, monkeypatch):
    for name in ("WRITING", "VERDICTS", "PRINTING"):
        monkeypatch.setattr(limits, name, replace(getattr(limits, name), most=1))
    services.add_comment(link, "", "First")
    services.give_verdict(link, Judgement.APPROVED)
    limits.PRINTING.spend(link.pk)
    for address in (at(link, "comments"), at(link, "reply", 1), at(link, "verdict")):
        response = reviewer.post(address, {"text": "Kept", "judgement": "rejected", "explanation": "Kept"})
        assert response.status_code == 429
        assert "Try again in" in response.text
        assert "Kept" in response.text
    assert reviewer.get(at(link, "nota")).status_code == 429
    assert [model.objects.count() for model in (Comment, Reply, Verdict)] == [1, 0, 1]


def test_an_answer_that_is_sent_after_the_session_ended_is_kept(link, advisor):
    advisor.session.flush()
    assert (
        "Typed with care" in answer(advisor, services.add_comment(link, "", "Why?"), "answer", "Typed with care").text
    )


def test_a_later_version_is_mentioned_only_to_whom_it_was_given(link, reviewer, user, reissue):
    second = reissue()
    assert "later version" not in reviewer.get(at(link, "verdict")).text
    links.share_again(second, user, link.reviewer)
    assert "There is a later version" in reviewer.get(at(link, "verdict")).text


def test_verdicts_keep_their_history_and_are_mailed(link, reviewer, project, outbox):
    reviewer.post(at(link, "verdict"), {"judgement": "rejected", "explanation": MARKUP})
    for _click in range(2):
        reviewer.post(at(link, "verdict"), {"judgement": "approved"})
    assert [verdict.judgement for verdict in Verdict.objects.all()] == ["rejected", "approved"]
    assert [verdict.judgement for verdict in review_summary(project)["verdicts"]] == ["approved"]
    assert [(mail.to, mail.subject) for mail in outbox] == [
        (["advisor@example.org"], "Tower, versie 1: niet akkoord"),
        (["advisor@example.org"], "Tower, versie 1: akkoord"),
    ]
    assert MARKUP in outbox[0].body
    assert [deed for _actor, deed in trail(project)[-2:]] == ["Did not approve version 1", "Approved version 1"]


def test_each_side_is_told_of_a_sitting_once_and_only_of_what_it_can_read(link, user, reissue, outbox):
    first, second = (services.add_comment(link, "", text) for text in ("Why?", "How?"))
    for comment in (first, second):
        services.answer(comment, user, Kind.RESOLVED, "Secret.")
    assert [(mail.to, mail.subject) for mail in outbox] == [
        (["advisor@example.org"], "Tower, versie 1: nieuwe opmerkingen"),
        (["reviewer@example.org"], "Tower, versie 1: antwoord op uw opmerkingen"),
    ]
    assert "Secret." not in outbox[1].body

    Tally.objects.all().delete()  # as an hour later
    reissue()
    services.answer(first, user, Kind.ANSWER, "With version 2, which the reviewer does not have.")
    links.revoke(link, user)
    services.answer(first, user, Kind.ANSWER, "With version 1, whose link is revoked.", at_once=True)
    assert len(outbox) == 2


def test_the_reactienota_numbers_the_comments_and_typed_text_stays_text(revision, link, advisor, user, project):
    section, shared = heading(revision, "introduction"), links.share(revision, user, MARKUP, "Town")
    services.answer(services.add_comment(link, section.key, "Why?"), user, Kind.RESOLVED, "Because.")
    client = enter(shared)
    client.post(at(shared.link, "comments"), {"text": MARKUP + "\x00\x07"})
    client.post(at(shared.link, "verdict"), {"judgement": "with_comments", "explanation": MARKUP})
    answer(advisor, Comment.objects.get(number=2), "answer", MARKUP)
    shown = [client.get(at(shared.link, page)) for page in ("report", "comments", "verdict")]
    shown += [advisor.get(revision.get_absolute_url()), advisor.get(reverse("comments", args=[project.pk]))]
    for response in shown:
        assert "&lt;b&gt;{{ 7|add:7 }}" in response.text
        assert "<b>" not in response.text
    address = reverse("revision-nota", args=[revision.pk])
    text = pdf_text(advisor.get(address))
    first, second = text.split("Opmerking 1")[1].split("Opmerking 2")
    for words in (
        f"{section.number} {section.title}",
        "afgehandeld",
        "Test reviewer (Test brigade)",
        "Why?",
        "Because.",
    ):
        assert words in first
    assert "Het rapport als geheel open" in second
    assert second.count(MARKUP) == 3
    assert "Akkoord met opmerkingen" in text
    assert "1 van 2 open" in text
    alone = pdf_text(advisor.get(address, {"reviewer": link.reviewer_id}))
    assert "Why?" in alone
    assert "Town" not in alone
    assert advisor.get(address, {"reviewer": "nobody"}).status_code == 404


def test_the_number_of_queries_does_not_grow(link, reviewer, advisor, user, revision, project):
    def queries(name):
        other = links.share(revision, user, name, "Town").link
        Recomputation.objects.create(link=other, state="done").repeats.create(outcome="identical")
        for each in (link, other):
            services.answer(services.add_comment(each, "", name), user, Kind.ANSWER, name)
            services.give_verdict(each, Judgement.REJECTED, name)
        with CaptureQueriesContext(connection) as made:
            for address in (
                project.get_absolute_url(),
                revision.get_absolute_url(),
                f"/projects/{project.pk}/comments/",
            ):
                assert advisor.get(address).status_code == 200
            assert name in reviewer.get(at(link, "comments")).text
            summary = review_summary(project)
        assert summary["open_count"] == Comment.objects.count()
        return len(made)

    assert queries("One") == queries("Two") == queries("Three")
    assert review_of(revision)["links"][0].checks[0].outcome == "identical"
