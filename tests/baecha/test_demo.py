import re
import signal
import subprocess
from contextlib import contextmanager, suppress
from http.cookiejar import CookieJar
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import psutil

from benchmarks.site.install import wait_for
from planning.planners import KINDS
from runtime.families import is_alive
from tests.baecha.processes import command, install_at


@contextmanager
def demo(home):
    arguments = command("demo", "--port", 0)
    with subprocess.Popen(
        arguments,
        env=install_at(home) | {"BAECHA_WEB_PROCESSES": "2"},
        stdout=subprocess.PIPE,
        text=True,
    ) as run:
        try:
            printed = ""
            while "Ctrl-C" not in printed and (line := run.stdout.readline()):
                printed += line
            yield run, printed
        finally:
            run.terminate()


def sign_in(printed):
    """A function that fetches pages as the demo's approver."""
    address = re.search(r"(http://127\.0\.0\.1:\d+)/", printed)[1]
    email, password = re.search(r"(approver@\S+)\s+password: (\S+)", printed).groups()
    opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))

    def fetch(path, **form):
        with opener.open(address + path, urlencode(form).encode() or None) as answer:
            return answer.read().decode()

    token = re.search(r'csrfmiddlewaretoken" value="(\w+)', fetch("/accounts/login/"))[1]
    fetch("/accounts/login/", username=email, password=password, csrfmiddlewaretoken=token)
    return fetch


def versions_of(fetch, kind):
    company = "demo-rail" if kind == "rolling-stock" else "demo-bus"
    return re.findall(r"/c/[-\w]+/versions/\d+/", fetch(f"/c/{company}/plans/{kind}/"))


def further_web_process(run):
    with suppress(psutil.Error):
        children = psutil.Process(run.pid).children()
        return next((each for each in children if "baecha.web_process" in each.cmdline()), None)
    return None


def test_the_demo_opens_with_plans_stops_whole_and_keeps_its_data(tmp_path):
    with demo(tmp_path) as (run, printed):
        fetch = sign_in(printed)
        for kind in KINDS:
            first, *_ = wait_for(lambda kind=kind: versions_of(fetch, kind), kind, 600)
            assert "data-figure" in fetch(first)
        wait_for(lambda: "Awaiting approval" in fetch("/c/demo-bus/"), "a submitted plan")
        before = versions_of(fetch, "blocks")
        killed = wait_for(lambda: further_web_process(run), "a second web process")
        killed.kill()
        wait_for(lambda: further_web_process(run) not in (None, killed), "its successor")
        family = psutil.Process(run.pid).children(recursive=True)
        run.send_signal(signal.SIGINT)
        assert run.wait(60) == 0
        assert len(family) > 4
        wait_for(lambda: not any(map(is_alive, family)), "the workers to end")
    assert (tmp_path / "secret_key").stat().st_mode & 0o077 == 0
    with demo(tmp_path) as (run, printed_again):
        assert versions_of(sign_in(printed_again), "blocks") == before
        assert printed_again.split("\n", 1)[1] == printed.split("\n", 1)[1]
