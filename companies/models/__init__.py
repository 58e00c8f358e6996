from companies.models.audit import AuditEvent
from companies.models.background import BackgroundWork
from companies.models.invitations import Invitation
from companies.models.notices import Notice
from companies.models.owned import CompanyOwned
from companies.models.people import Account, Company, Membership, Role, User
from companies.models.sent_forms import SentForm

__all__ = [
    "Account",
    "AuditEvent",
    "BackgroundWork",
    "Company",
    "CompanyOwned",
    "Invitation",
    "Membership",
    "Notice",
    "Role",
    "SentForm",
    "User",
]
