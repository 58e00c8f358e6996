"""The site: settings, root URLs and the `baecha` command."""

__version__ = "0.1.0"
