from django.contrib import admin

from layoutweb.cases.admin import ReadOnly
from layoutweb.runs.models import Run


@admin.register(Run)
class RunAdmin(ReadOnly, admin.ModelAdmin):  # type: ignore[type-arg]
    list_display = fields = ("case", "method", "cost", "owner", "created")
    list_filter = ["method"]
    view_on_site = False
