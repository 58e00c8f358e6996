"""Against a loopback server whose certificate is made here, for 127.0.0.1 alone."""

import shutil
import ssl
import subprocess
import time

import pytest
from standardwebhooks import Webhook as Verifier

from baecha.workers import Cluster
from planning.sharing.events import announce
from planning.webhooks.models import Delivery
from planning.webhooks.sending import NotSent, post
from planning.webhooks.services import add_webhook
from tests.absent import MUST_TEST_EVERYTHING
from tests.baecha.processes import shared_database_url
from tests.planning.webhooks.receiver import receiving

pytestmark = pytest.mark.skipif(
    not (shutil.which("openssl") or MUST_TEST_EVERYTHING), reason="openssl makes the certificate"
)
MAKE_CERTIFICATE = """
    openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=receiver
    -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out certificate.pem
"""


@pytest.fixture
def receiver(settings, tmp_path, monkeypatch):
    subprocess.run(MAKE_CERTIFICATE.split(), cwd=tmp_path, capture_output=True, check=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(tmp_path / "certificate.pem", tmp_path / "key.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "certificate.pem"))
    settings.WEBHOOKS_MAY_BE_PRIVATE = True
    with receiving(tls) as server:
        yield server


@pytest.mark.django_db(transaction=True)
def test_a_real_worker_delivers_over_https(company, administrator, receiver, settings, monkeypatch):
    webhook = add_webhook(administrator, f"{receiver.url}/hook", ["run.finished"])
    announce(company, "run.finished", {"id": 7})
    monkeypatch.setenv("DATABASE_URL", shared_database_url())
    monkeypatch.setenv("BAECHA_WEBHOOKS_MAY_BE_PRIVATE", "1")
    cluster, give_up_at = Cluster(settings.Q_CLUSTER["name"]), time.monotonic() + 300
    try:
        while not Delivery.objects.get().log and time.monotonic() < give_up_at:
            time.sleep(0.1)
    finally:
        cluster.end()
    assert Delivery.objects.get().status == "done"
    [(path, headers, body)] = receiver.received
    assert (path, Verifier(webhook.secret).verify(body, headers)["data"]) == ("/hook", {"id": 7})


def test_nothing_is_sent_to_a_server_that_cannot_prove_its_name(receiver, monkeypatch):
    def refusal(url):
        with pytest.raises(NotSent) as raised:
            post(url, b"{}", {})
        return str(raised.value.reason)

    assert "mismatch" in refusal(receiver.url.replace("127.0.0.1", "localhost"))
    monkeypatch.delenv("SSL_CERT_FILE")
    assert "CERTIFICATE_VERIFY_FAILED" in refusal(receiver.url)
    assert receiver.received == []
