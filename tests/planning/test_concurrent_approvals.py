from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from companies.actors import Refusal
from companies.middleware import working_for
from planning import review
from planning.models import DayInForce, Version
from tests.plans import solved, uploaded

RIVALS = 20


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize(("from_the_page", "succeeding"), [(False, RIVALS), (True, 1)])
def test_twenty_rival_approvals_leave_one_in_force(planner, approver, from_the_page, succeeding):
    source = uploaded(planner)
    versions = [solved(planner, source) for _ in range(RIVALS)]
    for version in versions:
        review.submit(planner, version)
    seen = review.consider(approver, versions[0]).fingerprint if from_the_page else ""
    together = Barrier(RIVALS)

    def approve(version):
        try:
            with working_for(approver.company):
                together.wait()
                review.approve(approver, version, fingerprint=seen)
        except Refusal:
            return False
        finally:
            connection.close()
        return True

    with ThreadPoolExecutor(RIVALS) as threads:
        assert sum(threads.map(approve, versions)) == succeeding
    assert Version.objects.get(state="approved") == DayInForce.objects.get().version
    assert Version.objects.filter(state="superseded").count() == succeeding - 1
