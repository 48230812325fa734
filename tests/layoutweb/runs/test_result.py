import csv
import io
import json

import pytest

from layoutweb.cases.models import Case
from layoutweb.runs.models import Run
from tests.examples import EXPECTED, THESIS
from tests.layoutweb.pages import CASE_1, boxes, solve_stored, solve_typed, typed, words

pytestmark = pytest.mark.django_db


@pytest.fixture
def address(client, library):
    return solve_stored(client, library("thesis-1")).get_absolute_url()


def table(response, separator=","):
    return list(csv.reader(io.StringIO(response.content.decode("utf-8-sig")), delimiter=separator))


@pytest.mark.parametrize("name", THESIS)
def test_shows_every_iteration_of_a_library_case(client, library, name):
    text = words(client.get(solve_stored(client, library(name)).get_absolute_url()))
    for row in EXPECTED[name]["algodist"]["iterations"]:
        assert f"{row['cost']:,}" in text
        assert " ".join(map(str, row["locations"])) in text


def test_shows_cost_efficiency_pairs_and_published_answers(client, address):
    text = words(client.get(address))
    for expected in ("84.94%", "2 3,426 best", "B-E 714 1 714", "Salas (2014) 3,426 0"):
        assert expected in text


def test_in_spanish(client, address):
    text = words(client.get(address, headers={"Accept-Language": "es-AR,en;q=0.5"}))
    for expected in ("Caso 1", "3.426", "84,94 %", "Diagrama desde-hacia"):
        assert expected in text


def test_any_iteration_shows_as_a_page_or_a_fragment(client, address):
    page = client.get(address, {"iteration": 3})
    fragment = client.get(address, {"iteration": 3}, headers={"HX-Target": "floor"})
    for response in (page, fragment):
        assert "Iteration 3, cost 4,854" in words(response)
        assert "Total of all pairs 4,854" in words(response)
    assert "<html" not in fragment.text


@pytest.mark.parametrize(
    "query", ["iteration=6", "iteration=x", "iteration=²", "chart=x", "rows=1"]
)
def test_a_choice_that_does_not_exist_is_not_found(client, address, query):
    assert client.get(f"{address}?{query}").status_code == 404


@pytest.mark.parametrize(("view", "b_to_e", "e_to_b"), [("loads", 498, 216), ("weights", 714, 714)])
def test_heatmap(client, address, view, b_to_e, e_to_b):
    values = client.get(f"{address}heatmap.json?chart={view}").json()["data"][0]["z"]
    assert (values[1][4], values[4][1]) == (b_to_e, e_to_b)


def test_exports(client, address):
    assert table(client.get(f"{address}layout.csv")) == [list("ABE"), list("DCF")]
    assert table(client.get(f"{address}layout.csv?iteration=1")) == [list("BEF"), list("CDA")]
    assert table(client.get(f"{address}departments.csv"))[3] == ["C", "", "5", "2", "2"]
    assert table(client.get(f"{address}iterations.csv"))[2] == [*"2125436", "3426", "*"]
    assert table(client.get(f"{address}from-to.csv"))[2] == ["B", "0", "0", "120", "0", "498", "96"]
    assert table(client.get(f"{address}weights.csv"))[2][5] == "714"


def test_exports_suit_spanish_excel_and_can_be_asked_for_in_the_other_style(client):
    address = solve_typed(client, typed([("", "Ñ-Ó", "2.5")])).get_absolute_url() + "from-to.csv"
    spanish = {"Accept-Language": "es"}
    assert table(client.get(address, headers=spanish), ";")[1] == ["Ñ", "0", "2,5"]
    assert table(client.get(f"{address}?numbers=point", headers=spanish))[1] == ["Ñ", "0", "2.5"]


def test_users_text_stays_text(client):
    markup = "<img src=x onerror=alert(1)"
    data = typed(
        [(markup, f"{markup}-B", "1")],
        [(markup, markup), ("B", "=1+1")],
        [(markup, "1")],
        name=f'{markup}";',
        description=markup,
    )
    run = solve_typed(client, data)
    result, exercise = run.get_absolute_url(), run.case.get_absolute_url()
    pages = [
        "/",
        result,
        f"{result}heatmap.json",
        exercise,
        f"{exercise}edit/",
        f"{exercise}delete/",
    ]
    for page in pages:
        assert "<img src=x" not in client.get(page).text
        assert "&lt;img src=x" in client.get(page).text
    export = client.get(f"{result}departments.csv")
    assert table(export)[2][1] == "'=1+1"
    assert export["Content-Disposition"].count('"') == 2


def test_editing_never_alters_a_past_result(client):
    first = solve_typed(client, typed(CASE_1))
    editor = f"/exercises/{first.case_id}/edit/"
    second = solve_typed(client, boxes(client.get(editor)) | {"products-0-volume": "1"}, editor)
    old = words(client.get(first.get_absolute_url()))
    assert "3,426" in old and "has changed since" in old
    assert "has changed since" not in words(client.get(second.get_absolute_url()))
    exercise = client.get(first.case.get_absolute_url()).text
    assert str(first.pk) in exercise and str(second.pk) in exercise


def test_solving_again_reuses_the_run(client, library):
    assert solve_stored(client, library("thesis-1")) == solve_stored(client, library("thesis-1"))


def test_deleting_asks_first_and_takes_the_runs(client):
    address = f"/exercises/{solve_typed(client, typed(CASE_1)).case_id}/delete/"
    client.get(address)
    assert Run.objects.exists()
    client.post(address)
    assert not Case.objects.exists() and not Run.objects.exists()


def test_a_mirrored_chart_is_pointed_out(client):
    chart = json.dumps([[a, b, "5", ""] for a, b in ("AB", "BA", "BC", "CB")])
    run = solve_typed(client, typed(chart=chart))
    assert "both were counted" in words(client.get(run.get_absolute_url()))


def test_a_large_chart_is_read_a_block_at_a_time(client):
    run = solve_typed(client, typed([("", "-".join(f"M{n}" for n in range(1, 71)), "7")]))
    response = client.get(run.get_absolute_url(), {"rows": 1, "columns": 1, "pairs": 2})
    assert "M70 Total M41 7 7" in words(response)
    assert "M69-M70" in words(response)
