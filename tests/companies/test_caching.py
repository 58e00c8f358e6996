from itertools import count

from companies import audit
from companies.caching import until_changed
from companies.middleware import working_for


def test_an_answer_is_kept_until_the_company_does_something_that_matters(planner, outsider):
    answers = count(1)

    def answer(actor):
        with working_for(actor.company):
            return until_changed(actor.company, "n", answers.__next__, "bus.added".__eq__)

    assert [answer(planner), answer(planner), answer(outsider)] == [1, 1, 2]
    audit.record(planner, "member.joined")
    with working_for(outsider.company):
        audit.record(outsider, "bus.added")
    assert [answer(planner), answer(outsider)] == [1, 3]
    audit.record(planner, "bus.added")
    assert [answer(planner), answer(planner)] == [4, 4]
