"""A pasted or uploaded case file becomes one of the visitor's exercises."""

from pathlib import PurePath
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods

from layoutweb import preferences
from layoutweb.cases import models
from layoutweb.cases.owners import owner_of
from layoutweb.cases.storage import store_case
from layoutweb.numbers import active_style
from solver import limits
from solver.formats.casefile_reader import Reading, read_case_file
from solver.management.wording import located_sentence, printable
from solver.problems import InputError

_WARNINGS_SHOWN = 5


class UploadForm(forms.Form):
    file = forms.FileField(label=_("Choose a case file"), required=False, allow_empty_file=True)
    text = forms.CharField(
        label=_("Or paste its text"), required=False, widget=forms.Textarea({"rows": 10})
    )
    reading: Reading

    def clean(self) -> dict[str, Any] | None:
        if self.errors:
            return None
        if upload := self.cleaned_data["file"]:
            title = printable(PurePath(upload.name).stem)[: limits.NAME_LENGTH]
            self._read("file", upload.read(limits.FILE_BYTES + 1), title)
        elif text := self.cleaned_data["text"]:
            self._read("text", text.encode(), str(_("Untitled exercise")))
        else:
            self.add_error("file", _("Choose a file or paste its text."))
        return None

    def _read(self, field: str, content: bytes, title: str) -> None:
        try:
            self.reading = read_case_file(content, title)
        except InputError as error:
            for problem in error.problems:
                self.add_error(field, located_sentence(problem, active_style.get()))


@require_http_methods(["GET", "POST"])
def upload(request: HttpRequest) -> HttpResponse:
    cookies = preferences.activate_choice(request)
    if request.method == "GET" or cookies:
        form = UploadForm(initial={"text": request.POST.get("text")})
    else:
        form = UploadForm(request.POST, request.FILES)
    if not form.is_valid():
        response = render(request, "cases/upload.html", {"form": form, "page_form": "upload"})
        return preferences.keep_choice(request, response, cookies)
    for warning in form.reading.warnings[:_WARNINGS_SHOWN]:
        messages.warning(request, located_sentence(warning, active_style.get()))
    return redirect(store_case(form.reading.case, models.Case(owner=owner_of(request))))
