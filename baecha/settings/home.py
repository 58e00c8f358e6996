"""The data folder, and what the environment says about this install."""

import os
import secrets
import tempfile
from pathlib import Path


def data_folder() -> Path:
    home = Path(os.environ.get("BAECHA_HOME") or Path.home() / ".baecha").expanduser().resolve()
    home.mkdir(mode=0o700, parents=True, exist_ok=True)
    return home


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
    return os.environ.get(name, "").lower() in ("1", "true", "yes", "on")


def whole_number(name: str, default: int) -> int:
    written = os.environ.get(name) or str(default)
    if not written.isdecimal() or int(written) == 0:
        raise SystemExit(f"{name} must be a whole number above zero, not {written!r}.")
    return int(written)
