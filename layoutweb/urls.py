from django.contrib import admin
from django.urls import include, path

from layoutweb import pages, preferences

urlpatterns = [
    path("", pages.home, name="home"),
    path("method/", pages.method, name="method"),
    path("preferences/", preferences.switch, name="preferences"),
    path("", include("layoutweb.cases.urls")),
    path("", include("layoutweb.runs.urls")),
    path("admin/", admin.site.urls),
]

handler400 = "layoutweb.errors.bad_request"
handler404 = "layoutweb.errors.not_found"
handler500 = "layoutweb.errors.server_error"
