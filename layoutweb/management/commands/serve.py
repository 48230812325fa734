import socket
import threading
import webbrowser
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import CommandParser
from django.core.wsgi import get_wsgi_application
from django.utils.translation import gettext as _
from waitress.server import create_server

from layoutweb.cases import library
from layoutweb.runs.jobs import processes
from solver.management.terminal import LocalisedCommand

HOST = "127.0.0.1"
_PORTS_TRIED = 20
_ANY_FREE_PORT = 0


def listen_from(first_port: int) -> socket.socket:
    """Holds the first free port itself, so nothing can take it before the server starts."""
    for port in range(max(first_port, 0), min(first_port + _PORTS_TRIED, 2**16)):
        try:
            return socket.create_server((HOST, port))
        except OSError:
            continue
    return socket.create_server((HOST, _ANY_FREE_PORT))


class Command(LocalisedCommand):
    help = (
        "Prepare the database, serve the site on this computer and open the browser. "
        "Other commands: solve, loadcases, benchmark; 'help' lists them all."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--port", type=int, default=8000, help="the first port to try")
        parser.add_argument("--no-browser", action="store_true", help="do not open the browser")

    def handle(self, *args: Any, **flags: Any) -> None:
        self._say(_("Preparing your data in %(folder)s") % {"folder": settings.DATA_DIR})
        call_command("migrate", verbosity=0, interactive=False)
        library.load_bundled()

        listener = listen_from(flags["port"])
        port = listener.getsockname()[1]
        if flags["port"] not in (port, _ANY_FREE_PORT):
            self._say(_("Port %(port)s is busy, so another is used.") % {"port": flags["port"]})
        server = create_server(
            get_wsgi_application(),
            sockets=[listener],
            threads=8,
            max_request_body_size=4 * settings.DATA_UPLOAD_MAX_MEMORY_SIZE,
        )
        address = f"http://{HOST}:{port}/"
        self._say(_("AlgoDist is ready at %(address)s") % {"address": address})
        self._say(_("Keep this window open. Press Ctrl+C to stop."))
        if not flags["no_browser"]:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        processes.keep_running()
        server.run()

    def _say(self, message: str) -> None:
        self.stdout.write(message)
        self.stdout.flush()
