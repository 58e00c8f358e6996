from tests.baecha.processes import baecha, install_at


def test_the_deployment_check_is_clean_behind_tls(tmp_path):
    production = install_at(tmp_path) | {"BAECHA_URL": "https://plans.example.org"}
    assert "no issues" in baecha(production, "check", "--deploy", "--fail-level", "INFO").stdout


def test_pages_forbid_inline_and_foreign_code(client, db):
    policy = client.get("/accounts/login/").headers["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy
