from companies.actors import Actor
from companies.models import Membership, User

PASSWORD = "a long walk to the depot"


def hire(company, role, name=None):
    """A new member, as the Actor that services take."""
    user = User.objects.create_user(f"{name or role.name}@{company.slug}.example", PASSWORD)
    return Actor.of(Membership.objects.create(company=company, user=user, role=role))
