"""One step of an import in a process of its own: `python -m smartcard.import_process FOLDER`.

The memory that a large file takes is then given back, and polars never runs in a worker that may
later fork. The folder is the parent's own, and private.
"""

import pickle
import sys
import traceback
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from runtime import child_process
from sheets.faults import BadInput, Fault
from smartcard.job import Digest, Job, Watcher


@dataclass
class Work:
    """What parent and child hand each other."""

    job: Job
    raw: Path
    name: str
    earlier: dict[date, list[Path]] = field(default_factory=dict)
    digest: Digest | None = None
    faults: list[Fault] = field(default_factory=list)

    def save(self, folder: Path) -> None:
        (folder / "work.part").write_bytes(pickle.dumps(self))
        (folder / "work.part").replace(folder / "work")


def load_work(folder: Path) -> Work:
    work: Work = pickle.loads((folder / "work").read_bytes())
    return work


def advance(folder: Path, watch: Watcher = lambda stage, rows: None) -> None:
    """Reads the file, or else settles what has been read."""
    from smartcard.digest import settle, take_in

    work = load_work(folder)
    try:
        if work.digest is None:
            work.digest = take_in(work.raw, work.job, folder, watch=watch, file_name=work.name)
        else:
            settle(work.digest, work.job, work.earlier, watch)
    except BadInput as error:
        work.faults = error.faults
    work.save(folder)


if __name__ == "__main__":
    child_process.follow_parent()
    try:
        advance(Path(sys.argv[1]), lambda stage, rows: child_process.report(stage=stage, rows=rows))
    except BaseException as error:
        # This goes to the server's log, and the exception's own words could quote a card number.
        traceback.print_tb(error.__traceback__)
        sys.exit(type(error).__name__)
