"""Which addresses a webhook may reach."""

from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network

NAT64 = ip_network("64:ff9b::/96")
# Some releases of Python take most of this block for public.
PROTOCOL_ASSIGNMENTS = ip_network("192.0.0.0/24")


def is_public(address: str) -> bool:
    """False for private, loopback, link-local and all other special addresses, however wrapped."""
    parsed = ip_address(address)
    if isinstance(parsed, IPv6Address):
        wrapped = IPv4Address(parsed.packed[-4:]) if parsed in NAT64 else None
        if inner := wrapped or parsed.ipv4_mapped or parsed.sixtofour:
            return is_public(str(inner))
        if parsed.is_site_local or parsed.teredo:
            return False
    special = parsed.is_multicast or parsed.is_reserved or parsed in PROTOCOL_ASSIGNMENTS
    return parsed.is_global and not special
