from django.urls import path

from layoutweb.cases import upload, views

app_name = "cases"
urlpatterns = [
    path("exercises/", views.my_exercises, name="list"),
    path("exercises/upload/", upload.upload, name="upload"),
    path("exercises/<uuid:pk>/", views.detail, name="detail"),
    path("exercises/<uuid:pk>/copy/", views.copy, name="copy"),
    path("exercises/<uuid:pk>/delete/", views.delete, name="delete"),
]
