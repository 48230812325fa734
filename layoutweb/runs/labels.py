"""What each method is called on the page."""

from django.utils.translation import gettext_lazy as _

METHOD_NAMES = {"algodist": _("AlgoDist")}
