"""The per-user folder that holds the database and the secret key."""

import os
import secrets
from pathlib import Path


def secret_key_in(folder: Path) -> str:
    """The key kept in `folder`, made (with the folder) on first use."""
    path = folder / "secret_key"
    key = secrets.token_urlsafe(50)
    try:
        folder.mkdir(parents=True, exist_ok=True, mode=0o700)
        if path.exists() and (kept := path.read_text().strip()):
            return kept
        with os.fdopen(os.open(path, os.O_WRONLY | os.O_CREAT, 0o600), "w") as file:
            file.write(key)
    except OSError:
        # `solve` must work with no folder to write in. Serving reports it, as a system check.
        pass
    return key
