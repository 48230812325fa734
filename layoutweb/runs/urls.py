from django.urls import path

from layoutweb.runs import exports, views

app_name = "runs"
urlpatterns = [
    path("exercises/new/", views.SolvingEditorView.as_view(), name="new"),
    path("exercises/<uuid:pk>/edit/", views.SolvingEditorView.as_view(), name="edit"),
    path("exercises/<uuid:pk>/solve/", views.solve, name="solve"),
    path("runs/<uuid:pk>/", views.result, name="result"),
    path("runs/<uuid:pk>/heatmap.json", views.heatmap, name="heatmap"),
    path("runs/<uuid:pk>/<slug:table>.csv", exports.csv, name="csv"),
]
