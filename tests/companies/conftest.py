import pytest
from django.core import mail


@pytest.fixture
def mailoutbox(db, django_mail_patch_dns):
    """Taken after the database is set up, which replaces the list."""
    return mail.outbox
