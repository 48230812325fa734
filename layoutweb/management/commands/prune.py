from datetime import timedelta
from typing import Any

from django.core.management import call_command
from django.core.management.base import CommandError, CommandParser
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from layoutweb.cases.models import Case, Owner
from layoutweb.runs.models import Run
from solver.management.terminal import LocalisedCommand

_LEAST_DAYS, _MOST_DAYS = 2, 36_500


def abandoned(days: int) -> QuerySet[Owner]:
    """Browsers only. One that has shared a link is kept, since others may be using it."""
    since = timezone.now() - timedelta(days=days)
    browsers = Owner.objects.exclude(token_hash=None).filter(last_seen__lt=since)
    return browsers.exclude(
        pk__in=Case.objects.exclude(share_key=None).exclude(owner=None).values("owner")
    )


class Command(LocalisedCommand):
    help = "Count the work of browsers with no account that have not come back; delete it if asked."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--days", type=int, default=400, help="since the last visit (400)")
        parser.add_argument("--delete", action="store_true", help="without it, nothing is changed")

    def handle(self, *args: Any, **flags: Any) -> None:
        if not _LEAST_DAYS <= flags["days"] <= _MOST_DAYS:
            message = _("Give --days a number from %(least)s to %(most)s.")
            raise CommandError(message % {"least": _LEAST_DAYS, "most": _MOST_DAYS})
        owners = abandoned(flags["days"])
        counts = {
            "browsers": owners.count(),
            "exercises": Case.objects.filter(owner__in=owners).count(),
            "results": Run.objects.filter(owner__in=owners).count(),
        }
        summary = _(
            "Abandoned: browsers %(browsers)s, exercises %(exercises)s, results %(results)s."
        )
        self.stdout.write(summary % counts)
        if not flags["delete"]:
            self.stdout.write(_("Nothing was deleted. Add --delete to delete them."))
            return
        # One at a time, so that a running site never waits long, and whoever returns is spared.
        for key in list(owners.values_list("pk", flat=True)):
            owners.filter(pk=key).delete()
        call_command("clearsessions")
        self.stdout.write(_("They were deleted."))
