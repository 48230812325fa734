from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in
from django.utils.translation import gettext_lazy as _


class CasesConfig(AppConfig):
    name = "layoutweb.cases"
    verbose_name = _("Exercises")

    def ready(self) -> None:
        from layoutweb.cases.owners import adopt_browsers_work

        user_logged_in.connect(adopt_browsers_work)
