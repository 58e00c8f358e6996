"""The site: settings, root URLs and the `baecha` command."""

from runtime.moved import keep_old_names

__version__ = "0.2.0"

keep_old_names()
