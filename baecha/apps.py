from django.apps import AppConfig
from django.utils.translation import gettext

from sheets.text import use_translator


class BaechaConfig(AppConfig):
    name = "baecha"

    def ready(self) -> None:
        use_translator(gettext)
