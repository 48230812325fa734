"""What an edit does to the parts of a case that the editor does not show."""

from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _

from solver.case import Case
from solver.problems import Place
from solver.validation import layout_problems


def has_same_numbers(first: Case, second: Case) -> bool:
    """Whether every layout costs the same in both."""
    if set(first.codes) != set(second.codes):
        return False
    order = [second.index[code] for code in first.codes]
    return (
        np.array_equal(first.chart.weights, second.chart.weights[np.ix_(order, order)])
        and np.array_equal(first.floor.distances, second.floor.distances)
        and (first.floor.usable, first.floor.pinned) == (second.floor.usable, second.floor.pinned)
    )


def carry_over(before: Case, edited: Case, answers_are_inherited: bool) -> tuple[Case, list[str]]:
    """`edited` with all of `before` that still applies, and a notice for what does not."""
    notices = []
    layouts = [
        layout
        for layout in before.layouts
        if not any(layout_problems(edited, layout.cells, Place()))
    ]
    if dropped := [layout.name for layout in before.layouts if layout not in layouts]:
        message = _("These layouts no longer fit the exercise and were removed: %(names)s.")
        notices.append(message % {"names": ", ".join(dropped)[:300]})
    published = edited.published
    if not has_same_numbers(before, edited):
        layouts = [replace(layout, published_cost=None) for layout in layouts]
        if answers_are_inherited and set(published) & set(before.published):
            published = tuple(answer for answer in published if answer not in before.published)
            notices.append(_("The published answers were for other numbers, so they were removed."))
    fixed = {department.code for department in before.departments if department.fixed}
    has_same_texts = (before.name, before.description) == (edited.name, edited.description)
    case = replace(
        edited,
        departments=tuple(replace(each, fixed=each.code in fixed) for each in edited.departments),
        closeness=tuple(
            rated for rated in before.closeness if {rated.first, rated.second} <= set(edited.codes)
        ),
        closeness_weights=before.closeness_weights,
        layouts=tuple(layouts),
        published=published,
        translations=before.translations if has_same_texts else {},
        library_position=before.library_position,
    )
    return case, notices
