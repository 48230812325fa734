import io
import re
from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.core.management import CommandError, call_command
from django.test import Client
from django.utils import timezone

from layoutweb.accounts.models import Instructor, Invitation
from tests.layoutweb.pages import (
    CASE_1,
    boxes,
    error_beside,
    solve_stored,
    solve_typed,
    typed,
    words,
)
from tests.layoutweb.school import PASSWORD, new_course, person, student_of

pytestmark = pytest.mark.django_db

SIGN_UP = {
    "first_name": "Ana Díaz",
    "username": "ana",
    "password1": PASSWORD,
    "password2": PASSWORD,
}


def sign_in(client, username, password=PASSWORD, **options):
    return client.post("/account/sign-in/", {"username": username, "password": password}, **options)


def link_on(response):
    return re.search(r'readonly value="http://testserver([^"]+)"', response.text)[1]


def test_signing_up_keeps_the_work_and_signing_out_leaves_none_behind(client, library):
    runs = [solve_typed(client, typed(CASE_1)), solve_stored(client, library("thesis-2"))]
    assert client.post("/account/sign-up/?next=/method/", SIGN_UP).url == "/method/"
    phone = Client()
    own = solve_typed(phone, typed(CASE_1, name="From the phone"))
    sign_in(phone, "Ana")
    for run in (*runs, own):
        assert {each.get(run.get_absolute_url()).status_code for each in (client, phone)} == {200}
    client.post("/account/sign-out/")
    assert client.get(runs[0].get_absolute_url()).status_code == 404


def test_signing_up_never_leads_to_another_site(client):
    assert client.post("/account/sign-up/?next=//example.org/", SIGN_UP).url == "/classes/"


@pytest.mark.parametrize(
    "field, text, cure",
    [
        ("username", "TAKEN", "is taken"),
        ("first_name", "A\tB", "Retype"),
        ("password2", "something else", "match"),
    ],
)
def test_a_faulty_sign_up_says_why_and_keeps_the_names(client, field, text, cure):
    person("taken")
    page = client.post("/account/sign-up/", SIGN_UP | {field: text})
    assert cure in error_beside(page, field)
    assert boxes(page)["username"] == (SIGN_UP | {field: text})["username"]


def test_changing_the_language_keeps_what_was_typed(client):
    page = client.post("/account/sign-up/", {"first_name": "Ana", "switch_language": "es"})
    assert "Crear una cuenta" in page.text and boxes(page)["first_name"] == "Ana"
    assert "is-invalid" not in page.text and not User.objects.exists()


def test_guessing_locks_one_name_at_one_address_and_not_the_class(client, settings):
    person("ana"), person("ben")
    for attempt in range(settings.AXES_FAILURE_LIMIT):
        sign_in(client, "ana" if attempt % 2 else " ANA", "a guess")
    locked = sign_in(client, "Ana")
    assert locked.status_code == 429 and "Wait 5 minutes" in words(locked)
    assert sign_in(Client(), "ben").status_code == 302
    assert sign_in(Client(), "ana", REMOTE_ADDR="127.0.0.2").status_code == 302


def test_an_instructors_link_resets_a_password_once_and_lifts_the_lock(client, settings):
    teacher = person("teacher", teaches=True)
    course = new_course(teacher)
    student_of(course, "ana")
    for _ in range(settings.AXES_FAILURE_LIMIT):
        sign_in(client, "ana", "forgotten")
    link = link_on(teacher.post(f"/students/{course.enrolments.get().pk}/password/"))
    new = {"new_password1": "a new one to keep", "new_password2": "a new one to keep"}
    assert "Plant design" in client.post(client.get(link).url, new, follow=True).text
    assert sign_in(Client(), "ana", "a new one to keep").status_code == 302
    assert "no longer works" in words(Client().get(link, follow=True))


@pytest.mark.parametrize("power", ["instructor", "is_staff"])
def test_nobody_can_reset_the_password_of_someone_with_powers(power):
    teacher = person("teacher", teaches=True)
    course, guest = new_course(teacher), person("guest", teaches=power == "instructor")
    User.objects.filter(username="guest").update(is_staff=power == "is_staff")
    guest.post(course.join_path)
    assert (
        "/account/reset/"
        not in teacher.post(f"/students/{course.enrolments.get().pk}/password/").text
    )


def test_a_name_and_a_password_can_be_changed():
    ana = person("ana")
    ana.post("/account/", {"first_name": "Ana Díaz"})
    new = {"old_password": PASSWORD, "new_password1": "other words", "new_password2": "other words"}
    assert boxes(ana.post("/account/password/", new, follow=True))["first_name"] == "Ana Díaz"
    assert sign_in(Client(), "ana", "other words").status_code == 302


def test_an_invitation_works_once_and_for_a_week():
    teacher, first, second = person("teacher", teaches=True), person("first"), person("second")
    link = link_on(teacher.post("/invitations/", follow=True))
    teacher.post(link), first.post(link)
    assert second.post(link).status_code == 404
    link = link_on(teacher.post("/invitations/", follow=True))
    Invitation.objects.update(created=timezone.now() - timedelta(days=8))
    assert second.post(link).status_code == 404
    assert {each.user.username for each in Instructor.objects.all()} == {"teacher", "first"}


def test_one_command_makes_the_first_instructor(transactional_db, client, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO(f"short\n{PASSWORD}\n"))
    with pytest.raises(CommandError, match="too short"):
        call_command("instructor", "marta")
    for _ in range(2):
        call_command("instructor", "marta", stdout=io.StringIO())
    assert "New class" in sign_in(client, "marta", follow=True).text


def test_a_shared_link_is_read_only_and_can_be_withdrawn(client):
    stored = solve_typed(client, typed(CASE_1, name="Shared plant")).case
    share, reader = f"/exercises/{stored.pk}/share/", Client()
    link = link_on(client.post(share, follow=True))
    page = reader.get(link)
    assert "Shared plant" in page.text and str(stored.pk) not in page.text
    copy = reader.post(link, follow=True).context["run"]
    assert copy.cost == 3426 and copy.case_id != stored.pk and copy.case.share_key is None

    edit = f"/exercises/{stored.pk}/edit/"
    client.post(edit, boxes(client.get(edit)) | {"name": "Renamed"})
    assert "Renamed" in reader.get(link).text
    client.post(share, {"withdraw": "yes"})
    assert link_on(client.post(share, follow=True)) != link
    assert reader.get(link).status_code == reader.post(link).status_code == 404
