from django.contrib import admin

from layoutweb.accounts.models import Instructor


@admin.register(Instructor)
class InstructorAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    list_display = raw_id_fields = ("user", "invited_by")
