from companies.notices import notify
from sheets.text import verbatim
from tests.access.table import ANYONE, SIGNED_IN, VIEWER, page


def samples(world):
    people = [world.viewer.user, world.administrator.user]
    notify(world.planner, people, verbatim(world.mark("News")), "/")


def lines(world):
    yield from page("start", get=SIGNED_IN, status=302)
    yield from page("login", get=ANYONE, post=ANYONE)
    yield from page("logout", post=SIGNED_IN)
    yield from page("password_change", get=SIGNED_IN, post=SIGNED_IN)

    yield from page("home", get=VIEWER)
    yield from page("notices", get=VIEWER, post=VIEWER)
    yield from page("to_admin", get=VIEWER, status=302)
