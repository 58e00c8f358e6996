from companies.admin_site.base import admin_url
from companies.models import AuditEvent
from companies.partners.keys import issue_key
from companies.partners.models import Partner
from companies.partners.services import register_partner


def test_codes_read_as_words_in_columns_fields_and_filters(administrator, signed_in):
    partner = register_partner(administrator, "Tours", granted_kinds=["blocks", "shuttle"])
    key, _secret = issue_key(administrator, partner, "Bookings", ["plans:read"])
    client = signed_in(administrator)
    for page in (admin_url(Partner), admin_url(partner)):
        assert "Bus blocks, School shuttles" in client.get(page).text
    assert "Fetch approved plans" in client.get(admin_url(key)).text

    log = client.get(admin_url(AuditEvent), {"action": "key.issued"})
    assert [event.action for event in log.context["cl"].result_list] == ["key.issued"]
    assert '"?action=partner.registered">Partner · Added<' in log.text
    assert "sortable column-action" in log.text
