"""The number style of the request being served, and the template filters that follow it."""

from contextvars import ContextVar

from django import template
from django.utils.translation import gettext as _

from solver.numerals import POINT, NumberStyle

active_style: ContextVar[NumberStyle] = ContextVar("number_style", default=POINT)

register = template.Library()


@register.simple_tag
def number_style() -> NumberStyle:
    return active_style.get()


@register.filter
def number(value: float) -> str:
    return active_style.get().show(value)


@register.filter
def signed(value: float) -> str:
    return {1: "+", 0: "", -1: "−"}[(value > 0) - (value < 0)] + number(abs(value))


@register.filter
def percent(share: float) -> str:
    return _("%(number)s%%") % {"number": active_style.get().show(100 * share, 2)}
