from django import template

from layoutweb.cases import labels
from solver.colours import colour
from solver.routes import format_routes

register = template.Library()
register.filter("routes", format_routes)
register.filter("colour", colour)


@register.filter
def distance_rule(rule: str) -> str:
    return str(labels.DISTANCE_RULES[rule])
