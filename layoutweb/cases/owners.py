"""Which browser a request comes from.

The cookie is our own and not Django's session, so that exercises outlive a sign-out from the
admin, an expired session and a new secret key.
"""

import hashlib
import secrets

from django.http import HttpRequest, HttpResponse
from django.utils.cache import patch_cache_control

from layoutweb.cases.models import Owner
from layoutweb.http import View, remember

COOKIE = "algodist_owner"
_TOKEN_BYTES = 32


def middleware(get_response: View) -> View:
    def with_owner_cookie(request: HttpRequest) -> HttpResponse:
        # Handed out with the first page, so that every tab opened afterwards shares it.
        has_token = _is_token(request.COOKIES.get(COOKIE, ""))
        if not has_token:
            request.COOKIES[COOKIE] = secrets.token_hex(_TOKEN_BYTES)
        response = get_response(request)
        # A form posted from another site comes without the cookie, is refused, and must not
        # replace it.
        if has_token or response.status_code < 400:
            remember(request, response, COOKIE, request.COOKIES[COOKIE])
        patch_cache_control(response, private=True)
        return response

    return with_owner_cookie


def _is_token(text: str) -> bool:
    return len(text) == 2 * _TOKEN_BYTES and text.isascii() and text.isalnum()


def token_hash(request: HttpRequest) -> str:
    return hashlib.sha256(request.COOKIES[COOKIE].encode()).hexdigest()


def owner_of(request: HttpRequest) -> Owner:
    """Creates the owner, so call it only to store something: looking around leaves no row."""
    return Owner.objects.get_or_create(token_hash=token_hash(request))[0]
