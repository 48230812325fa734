"""Cases in the admin. They can be seen and deleted there; only the editor checks a change."""

from typing import Any

from django.contrib import admin
from django.db.models import Model
from django.http import HttpRequest

from layoutweb.cases import models


class ReadOnly:
    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


def _inline(model: type[Model], *fields: str) -> Any:
    options = {"model": model, "fields": fields, "readonly_fields": fields, "can_delete": False}
    return type(f"{model.__name__}Inline", (ReadOnly, admin.TabularInline), options)


@admin.register(models.Case)
class CaseAdmin(ReadOnly, admin.ModelAdmin):  # type: ignore[type-arg]
    list_display = ["name", "owner", "rows", "columns", "updated"]
    list_filter = [("owner", admin.EmptyFieldListFilter)]
    search_fields = ["name"]
    view_on_site = False
    inlines = [
        _inline(models.Department, "code", "name", "area", "fixed", "pinned_to"),
        _inline(models.Product, "name", "routes_as_text", "volume", "units_per_load", "unit_cost"),
        _inline(models.Flow, "origin", "destination", "loads", "unit_cost"),
        _inline(models.Closeness, "first", "second", "rating", "reason"),
        _inline(models.Layout, "name", "cells", "published_cost"),
        _inline(models.PublishedAnswer, "by", "cost"),
    ]
