"""The sentence for each of the solver's problems, in the active language.

It lives here because the commands need it and may not import the site; the site uses it too.
"""

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from solver.numerals import NumberStyle
from solver.problems import Place, Problem, Value

_LONGEST_QUOTE = 60

SENTENCES = {
    "answers_left_out": _(
        "The file's layouts and published answers belong to another grid, so they were left out."
    ),
    "areas_unsupported": _(
        "This method gives each department one location. Remove the areas to use it."
    ),
    "duplicate": _("“%(code)s” appears twice. Change or remove one of them."),
    "encoding_guessed": _(
        "The file is not UTF-8, so it was read as %(encoding)s. Check its accents."
    ),
    "expected_flag": _("“%(value)s” must be true or false, without quotes."),
    "expected_json_number": _(
        "“%(value)s” is not a number. Write it like 1500 or 0.5, without quotes."
    ),
    "expected_list": _("“%(value)s” must be a list in square brackets."),
    "expected_object": _("“%(value)s” must be an object in braces."),
    "expected_pair": _("Give exactly two department codes."),
    "expected_text": _("“%(value)s” must be text in double quotes."),
    "expected_whole_number": _("“%(value)s” must be a whole number."),
    "file_empty": _("The file is empty. Check that it was saved."),
    "file_too_large": _("The file is over the limit of %(limit)s MB. Use a smaller one."),
    "file_unreadable": _("The file cannot be opened. Check its name and folder."),
    "floor_too_small": _(
        "%(needed)s departments do not fit in %(available)s locations. "
        "Try a grid of %(rows)s × %(columns)s."
    ),
    "grid_on_table": _("This floor is a distance table, so it takes no grid. Leave the grid out."),
    "key_ignored": _("The key “%(key)s” is not known and was ignored. Check its spelling."),
    "key_repeated": _("The key “%(key)s” appears twice in one object. Keep one of them."),
    "layout_lacks": _("The layout has no place for department %(code)s. Add it."),
    "layout_moves_pin": _(
        "Department %(code)s is pinned to location %(location)s. Put it there or remove the pin."
    ),
    "layout_on_unusable": _(
        "Department %(code)s cannot be at location %(location)s. Move it to a free location."
    ),
    "layout_repeats": _("The layout has department %(code)s more than once. Keep one."),
    "layout_shape": _("The layout must have the floor's size, %(rows)s × %(columns)s."),
    "missing": _("This is missing. Fill it in."),
    "no_departments": _("There are no departments. Add at least one."),
    "no_flow": _(
        "Nothing moves between departments. Give a product a route and a volume above zero, "
        "or fill in the from-to chart."
    ),
    "no_such_location": _("There is no location %(location)s. Use 1 to %(count)s."),
    "not_a_case_file": _("This is not a case file. Download an exercise to see how one looks."),
    "not_a_number": _("“%(value)s” is not a number. Write it like 1500 or %(example)s."),
    "not_json": _(
        "This is not a valid case file: the JSON breaks at line %(line)s, column %(column)s. "
        "Check the commas, quotes and brackets there."
    ),
    "number_negative": _("%(value)s is negative. Use zero or more."),
    "number_not_finite": _("This must be a finite number."),
    "number_too_large": _("This is over the limit of %(limit)s. Use a smaller number."),
    "number_zero": _("This must be greater than zero."),
    "out_of_time": _(
        "The limit of %(seconds)s s was reached before the method finished. "
        "This is the best layout so far."
    ),
    "pin_off_loop": _(
        "Department %(code)s is pinned to location %(location)s, which is not on the loop. "
        "Pin it to an outer cell."
    ),
    "pin_on_blocked": _(
        "Department %(code)s is pinned to location %(location)s, which is blocked. "
        "Move the pin or unblock the location."
    ),
    "pins_collide": _(
        "Departments %(other)s and %(code)s are both pinned to location %(location)s. "
        "Move one of them."
    ),
    "route_too_long": _("The route has %(count)s steps and the limit is %(limit)s. Shorten it."),
    "route_too_short": _("A route needs at least two departments, like A-C-B."),
    "start_needed": _("Say which of the file's layouts to score, with --start NAME."),
    "table_shape": _("The distance table needs %(count)s rows of %(count)s numbers."),
    "text_too_long": _("This has %(count)s characters and the limit is %(limit)s. Shorten it."),
    "text_unprintable": _("This holds a tab, a line break or a hidden character. Retype it."),
    "title_shared": _("Another of these files has the title “%(title)s”. Rename one of them."),
    "too_few_usable": _(
        "%(needed)s departments do not fit in %(available)s usable locations. "
        "Add locations or unblock some."
    ),
    "too_many": _("There are %(count)s and the limit is %(limit)s. Remove some."),
    "too_many_loads": _("This gives more than %(limit)s loads. Use more units per load."),
    "too_many_locations": _(
        "The floor has %(count)s locations and the limit is %(limit)s. Make it smaller."
    ),
    "unknown_choice": _("“%(value)s” is not known. Choose from: %(choices)s."),
    "unknown_department": _("“%(code)s” is not a department. Correct it or add the department."),
    "unknown_format": _(
        "The file has format %(value)s and this version reads format %(known)s. Update AlgoDist."
    ),
}


def sentence(problem: Problem, style: NumberStyle) -> str:
    values = {name: _shown(value, style) for name, value in problem.values.items()}
    if "choices" in values:
        values["choices"] = printable(
            str(problem.values["choices"])
        )  # The cure is never cut short.
    return str(SENTENCES[problem.code]) % values


def located_sentence(problem: Problem, style: NumberStyle) -> str:
    """The sentence after its place, for a reader with no form field to look at."""
    place = _place_in_words(problem.place)
    return f"{place}: {sentence(problem, style)}" if place else sentence(problem, style)


def printable(text: str) -> str:
    """Users' text with nothing that a terminal would obey or an encoder refuse."""
    return "".join(character if character.isprintable() else " " for character in text)


def _place_in_words(place: Place) -> str:
    # Sections and fields stay as the file spells them, since that is what the reader looks for.
    parts = [
        place.section,
        place.row and gettext("row %(number)s") % {"number": place.row},
        place.column and gettext("column %(number)s") % {"number": place.column},
        place.field,
    ]
    return printable(", ".join(part for part in parts if part))


def _shown(value: Value, style: NumberStyle) -> str:
    if not isinstance(value, str):
        return style.show(value) if abs(value) < 1e30 else "∞"
    return printable(value if len(value) <= _LONGEST_QUOTE else value[:_LONGEST_QUOTE] + "…")
