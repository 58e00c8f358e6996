from tests.access.table import ANYONE, EVERYONE, SIGN_IN, SIGNED_IN, Line, answers, page


def lines(world):
    yield from page("healthz", get=ANYONE)
    yield Line("admin:index", (), "GET", answers(SIGNED_IN, 200) | {"superuser": 200})
    yield Line("admin:jsi18n", (), "GET", answers(SIGNED_IN, 200))
    yield Line("admin:autocomplete", (), "GET", answers(SIGNED_IN, 403))
    yield Line("admin:password_change", (), "GET", answers(SIGNED_IN, 302))
    yield Line("admin:login", (), "POST", answers(SIGNED_IN, 302, anonymous=SIGN_IN))
    yield Line("admin:logout", (), "POST", dict.fromkeys(EVERYONE, (302, SIGN_IN)))
