from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class CasesConfig(AppConfig):
    name = "layoutweb.cases"
    verbose_name = _("Exercises")
