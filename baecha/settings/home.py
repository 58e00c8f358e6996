"""The data folder, and what the environment says about this install."""

import os
import secrets
import tempfile
from pathlib import Path

ON, OFF = ("1", "true", "yes", "on"), ("", "0", "false", "no", "off")


def data_folder() -> Path:
    home = Path(os.environ.get("BAECHA_HOME") or Path.home() / ".baecha").expanduser().resolve()
    home.mkdir(mode=0o700, parents=True, exist_ok=True)
    return home


def files_folder(home: Path) -> Path:
    folder = Path(os.environ.get("BAECHA_FILES") or home / "files")
    # 0.1.0 took `~` for the name of a folder. Files that it stored there must still be found.
    return folder if folder.exists() else folder.expanduser()


def stored_secret(path: Path) -> str:
    """Made at first start, readable by its owner only."""
    if not path.exists():
        descriptor, draft = tempfile.mkstemp(dir=path.parent)
        with os.fdopen(descriptor, "w") as file:
            file.write(secrets.token_urlsafe(50))
        try:
            # Unlike a rename, a link fails if another process has just made the key.
            os.link(draft, path)
        except FileExistsError:
            pass
        except OSError:  # A file system without links.
            Path(draft).replace(path)
        Path(draft).unlink(missing_ok=True)
    return path.read_text().strip()


def flag(name: str) -> bool:
    written = os.environ.get(name, "").strip().lower()
    if written not in (*ON, *OFF):
        raise SystemExit(f"{name} must be on or off, not {written!r}.")
    return written in ON


def whole_number(name: str, default: int) -> int:
    written = os.environ.get(name) or str(default)
    if not written.isdecimal() or int(written) == 0:
        raise SystemExit(f"{name} must be a whole number above zero, not {written!r}.")
    return int(written)
