import os
from typing import Any

from django.apps import AppConfig
from django.conf import settings
from django.core import checks


def check_data_folder(**kwargs: Any) -> list[checks.CheckMessage]:
    if os.access(settings.DATA_DIR, os.W_OK) and settings.DATA_DIR.is_dir():
        return []
    hint = "Set ALGODIST_DATA_DIR to a folder you can write to."
    return [checks.Error(f"Cannot write to {settings.DATA_DIR}.", hint=hint, id="algodist.E001")]


class SiteConfig(AppConfig):
    name = "layoutweb"

    def ready(self) -> None:
        checks.register(check_data_folder)
