"""The `algodist` command: with no subcommand it serves the site; otherwise it is manage.py."""

import os
import sys

from django.core.management import execute_from_command_line


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "layoutweb.settings")
    arguments = sys.argv[1:]
    names_no_command = not arguments or arguments[0].startswith("-")
    execute_from_command_line(["algodist", *(["serve"] if names_no_command else []), *arguments])


if __name__ == "__main__":
    main()
