import io
from dataclasses import replace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from hypothesis import given

from layoutweb.cases.models import Case, Product
from layoutweb.cases.storage import load_case, store_case
from layoutweb.runs.models import Run
from solver.formats.casefile_reader import read_case_file
from solver.formats.casefile_writer import write_case_file
from tests.examples import CASE_FILES, ROOT, THESIS, bundled, cases, path_of
from tests.layoutweb.pages import boxes, solve_stored, words

pytestmark = pytest.mark.django_db

BUNDLED = len(list((ROOT / "fixtures").glob("*.json")))


def command(*arguments):
    stdout = io.StringIO()
    call_command(*map(str, arguments), stdout=stdout)
    return stdout.getvalue()


def everything():
    return command("dumpdata", "cases", "runs")


def write(folder, name, case):
    (folder / name).write_bytes(write_case_file(case))
    return folder / name


@pytest.mark.parametrize("path", CASE_FILES, ids=lambda path: path.stem)
def test_real_cases_are_stored_whole(path):
    case = read_case_file(path.read_bytes()).case
    assert load_case(store_case(case, Case())) == case


@given(cases())
def test_any_case_is_stored_whole(case):
    assert load_case(store_case(case, Case())) == case


def test_bundled_cases_are_described_in_both_languages():
    for path in (ROOT / "fixtures").glob("*.json"):
        english, spanish = (bundled(path.stem).in_language(language) for language in ("en", "es"))
        assert english.source and english.description
        assert english.name != spanish.name and english.description != spanish.description


def test_loading_twice_changes_nothing_and_spares_students_work(client, library):
    solve_stored(client, library("thesis-1"))
    client.post(f"/exercises/{library('thesis-1').pk}/copy/")
    store_case(bundled("thesis-2"), Case(owner=Run.objects.get().owner))
    before = everything()
    assert command("loadcases").count("unchanged") == BUNDLED
    command("loaddata", *THESIS)
    assert everything() == before


def test_loaddata_takes_a_name_or_a_path():
    assert "Installed 2 object(s)" in command("loaddata", "thesis-1", path_of("thesis-7"))
    loaded = [load_case(stored) for stored in Case.objects.order_by("name")]
    assert loaded == [bundled("thesis-1"), bundled("thesis-7")]


def test_djangos_own_fixtures_still_load(tmp_path):
    command("loadcases", path_of("thesis-1"))
    (tmp_path / "dump.json").write_text(everything(), encoding="utf-8")
    Case.objects.all().delete()
    command("loaddata", tmp_path / "dump.json")
    assert load_case(Case.objects.get()) == bundled("thesis-1")


def test_a_corrected_file_updates_its_case_and_keeps_past_results(client, tmp_path):
    case = replace(bundled("thesis-1"), name="Week 3")
    command("loadcases", write(tmp_path, "a.json", case))
    run = solve_stored(client, Case.objects.get())
    corrected = replace(case, products=case.products[:2])
    assert "updated" in command("loadcases", write(tmp_path, "a.json", corrected))
    assert Product.objects.count() == 2
    assert "3,426" in words(client.get(run.get_absolute_url()))


def test_one_faulty_file_loads_nothing(tmp_path):
    (tmp_path / "bad.json").write_text("{")
    with pytest.raises(CommandError, match=r"bad\.json.*line 1"):
        command("loadcases", path_of("thesis-1"), tmp_path / "bad.json")
    assert not Case.objects.exists()


def test_two_files_cannot_share_a_title(tmp_path):
    twin = write(tmp_path, "twin.json", replace(bundled("thesis-2"), name=bundled("thesis-1").name))
    with pytest.raises(CommandError, match="has the title"):
        command("loadcases", path_of("thesis-1"), twin)


def test_a_copy_is_in_the_readers_language(client, library):
    address = f"/exercises/{library('thesis-2').pk}/copy/"
    response = client.post(address, follow=True, headers={"Accept-Language": "es"})
    assert boxes(response)["name"] == "Caso 2: ocho departamentos (copia)"


def test_a_downloaded_case_uploads_as_it_was(client, library):
    content = client.get(f"/exercises/{library('thesis-5').pk}/case.json").content
    preview = client.post("/exercises/upload/", {"file": SimpleUploadedFile("mine.json", content)})
    client.post("/exercises/upload/", boxes(preview) | {"action": "edit"})
    assert load_case(Case.objects.exclude(owner=None).get()) == bundled("thesis-5")


def test_a_faulty_paste_comes_back_with_its_error(client):
    response = client.post("/exercises/upload/", {"text": '{"name": 1,}'})
    assert "line 1" in words(response)
    assert boxes(response)["text"] == '{"name": 1,}'


def test_cases_and_runs_show_in_the_admin(admin_client, library):
    run = solve_stored(admin_client, library("thesis-1"))
    assert "A-C-D-B-F" in admin_client.get(f"/admin/cases/case/{run.case_id}/change/").text
    assert "Case 1" in admin_client.get("/admin/runs/run/").text
    admin_client.post(f"/admin/cases/case/{run.case_id}/delete/", {"post": "yes"})
    assert not Run.objects.exists()
