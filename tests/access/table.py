"""How the table of expected answers is written."""

from dataclasses import dataclass, field

from companies.models import Role

VIEWER, PLANNER, APPROVER, ADMINISTRATOR = Role
ANYONE, SIGNED_IN = "anyone", "signed in"
MEMBERS = {role.name.lower(): role for role in Role}
EVERYONE = ("anonymous", "outsider", *MEMBERS)

SIGN_IN = "sign in"  # A redirect to the login page. Any other redirect is 302.
LET_IN = (200, 302, 400, 409)  # The walk's posts are mostly empty, so they may well be refused.


@dataclass(frozen=True)
class Line:
    """One request, and the status or statuses that each visitor must get."""

    name: str
    args: tuple  # Without the company, where that is the address's first part.
    method: str
    answers: dict
    query: dict = field(default_factory=dict)
    data: dict | str = field(default_factory=dict)  # A string is sent as JSON.
    # Who tries it with the other company's `args` (404 is due) and `query` (no leak is).
    trespasser: str | None = "administrator"
    may_show_any_company: bool = False  # As where the address is itself the key.


def answers(least, let_in, *, outsider=404, anonymous=SIGN_IN):
    if least == ANYONE:
        return dict.fromkeys(EVERYONE, let_in)
    if least == SIGNED_IN:
        return dict.fromkeys(EVERYONE, let_in) | {"anonymous": anonymous}
    members = {name: let_in if role >= least else 403 for name, role in MEMBERS.items()}
    return {"anonymous": anonymous, "outsider": outsider, **members}


def page(name, *args, get=None, post=None, status=200, query=None, data=None, **options):
    """`get` and `post` are the least role for each, ANYONE or SIGNED_IN. Use `yield from`.

    A method that is left out must be refused. `status` is the answer to a GET that is let in.
    """
    belongs_to_company = isinstance(get or post, Role)
    for method, least, let_in in (("GET", get, status), ("POST", post, LET_IN)):
        expected = answers(least, let_in) if least else answers(get or post, 405)
        trespasser = "administrator" if least and belongs_to_company else None
        yield Line(name, args, method, expected, query or {}, data or {}, trespasser, **options)
