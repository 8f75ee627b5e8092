import hashlib


def test_a_revision_holds_its_input_result_and_pdf(revision):
    (run,) = revision.frozen.runs
    assert (run.scenario, run.result, run.verdicts[0].text) == ("Base", '{"values":[0.0,10.0,20.0]}', "The sum is 30.")
    assert revision.sha256 == hashlib.sha256(revision.pdf).hexdigest()
