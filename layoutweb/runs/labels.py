"""What each method, and each of its modes, is called on the page."""

from django.utils.translation import gettext_lazy as _

METHOD_NAMES = {
    "algodist": "AlgoDist",
    "craft": "CRAFT",
    "genetic": _("Genetic algorithm"),
    "search": _("Annealing search"),
    "exact": _("Exact method"),
    "corelap": "CORELAP",
    "aldep": "ALDEP",
}

CRAFT_MODES = {
    "2": _("2-way exchanges"),
    "3": _("3-way exchanges"),
    "2-3": _("2-way, then 3-way"),
    "3-2": _("3-way, then 2-way"),
}
