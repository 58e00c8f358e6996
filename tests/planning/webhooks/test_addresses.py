"""The check alone, as a pure function: nothing here connects to anything."""

import pytest

from planning.webhooks.addresses import is_public

NOT_PUBLIC = """
    127.0.0.1 127.8.9.10 0.0.0.0 10.1.2.3 172.16.0.1 172.31.255.255 192.168.1.1 169.254.1.1
    100.64.0.1 192.0.0.100 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255
    ::1 :: fe80::1 fe80::1%eth0 fc00::1 fd12::1 fec0::1 ff02::1 2001:db8::1
    ::ffff:127.0.0.1 ::ffff:10.0.0.1 ::127.0.0.1 64:ff9b::10.0.0.1 64:ff9b:1::1 2002:a00:1::
    2001:0:102:304::1
"""
PUBLIC = "1.2.3.4 172.32.0.1 100.128.0.1 2a00::1 ::ffff:1.2.3.4 64:ff9b::1.2.3.4"


@pytest.mark.parametrize("address", NOT_PUBLIC.split())
def test_a_special_address_is_refused_however_it_is_wrapped(address):
    assert not is_public(address)


@pytest.mark.parametrize("address", PUBLIC.split())
def test_a_public_address_passes(address):
    assert is_public(address)
