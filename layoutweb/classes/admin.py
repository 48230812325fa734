from django.contrib import admin

from layoutweb.cases.admin import ReadOnly
from layoutweb.classes.models import Course, Submission


@admin.register(Course)
class CourseAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    """Here a class can be handed to another instructor."""

    list_display = fields = ("name", "instructor", "created")
    readonly_fields = ("name", "created")
    raw_id_fields = ("instructor",)
    view_on_site = False
    has_add_permission = has_delete_permission = ReadOnly.has_add_permission


@admin.register(Submission)
class SubmissionAdmin(ReadOnly, admin.ModelAdmin):  # type: ignore[type-arg]
    list_display = fields = ("variant", "student", "cost", "stated_cost", "created")
    list_select_related = ("variant__assignment", "variant__student", "student")
