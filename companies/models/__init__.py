from companies.models.audit import AuditEvent
from companies.models.background import BackgroundWork
from companies.models.notices import Notice
from companies.models.owned import CompanyOwned
from companies.models.people import Company, Membership, Role, User

__all__ = [
    "AuditEvent",
    "BackgroundWork",
    "Company",
    "CompanyOwned",
    "Membership",
    "Notice",
    "Role",
    "User",
]
