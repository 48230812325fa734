from django.contrib.auth.models import User
from django.http import Http404, HttpRequest

from layoutweb.accounts.models import Instructor


def user_of(request: HttpRequest) -> User:
    """For views behind `login_required`."""
    if not isinstance(request.user, User):
        raise Http404
    return request.user


def instructor_of(request: HttpRequest) -> Instructor:
    try:
        return user_of(request).instructor
    except Instructor.DoesNotExist:
        raise Http404 from None
