"""How fast a large plan's chart opens and scrolls in Chromium: python -m benchmarks.chart FOLDER"""

import argparse
import shutil
import statistics
import time
from datetime import date
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks.site.install import installed, wait_for
from sheets.writing import zip_files

SCROLL = """async () => {
  const pane = document.querySelector(".chart-window"), frames = [];
  let last = await new Promise(requestAnimationFrame);
  for (let step = 0; step < 200; step++) {
    pane.scrollTop += 60;
    const now = await new Promise(requestAnimationFrame);
    frames.push(now - last);
    last = now;
  }
  return frames;
}"""


def solve_in_the_site(folder: Path) -> tuple[str, str]:
    """The version's address, and the session of someone who may see it."""
    from django.core.files.uploadedfile import SimpleUploadedFile

    from benchmarks.site.people import Browser, found_company
    from companies.middleware import working_for
    from planning import sources
    from planning.models import Version
    from planning.runs import start_run

    actor = found_company("city")
    tables = zip_files({path.name: path.read_bytes() for path in folder.glob("*.csv")})
    with working_for(actor.company):
        file = SimpleUploadedFile("tables.zip", tables)
        upload = sources.accept_upload(actor, "blocks", file, date(2099, 1, 5))
        start_run(actor, sources.from_upload(upload))
        version = wait_for(Version.objects.first, "the plan")
    return version.get_absolute_url(), Browser(actor).session


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="the tables of a blocks plan")
    folder = parser.parse_args().folder
    with installed("sqlite") as install:
        _, port = install.start_web(with_workers=True)
        path, session = solve_in_the_site(folder)
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            page = browser.new_page()
            site = f"http://127.0.0.1:{port}"
            page.context.add_cookies([{"name": "sessionid", "value": session, "url": site}])
            page.goto(f"{site}/c/city/plans/blocks/")
            opens = []
            for _ in range(2):
                asked = time.monotonic()
                page.goto(site + path)
                page.wait_for_selector(".chart-row .bar")
                opens.append(time.monotonic() - asked)
            frames = page.evaluate(SCROLL)
    print("| first opening | again | median frame | p95 frame |\n| --- | --- | --- | --- |")
    median, p95 = statistics.median(frames), statistics.quantiles(frames, n=20)[-1]
    print(f"| {opens[0]:.2f} s | {opens[1]:.2f} s | {median:.0f} ms | {p95:.0f} ms |")


if __name__ == "__main__":
    main()
