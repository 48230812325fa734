from django.apps import AppConfig


class SolverConfig(AppConfig):
    """Installed only so that Django finds the management commands."""

    name = "solver"
