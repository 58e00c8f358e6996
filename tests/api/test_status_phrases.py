from http import HTTPStatus

from tests.api.calling import problem, staff


def test_a_title_does_not_depend_on_the_python(planner, settings, monkeypatch):
    monkeypatch.setattr(HTTPStatus(413), "phrase", "Content Too Large")  # As from Python 3.13.
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 10
    answer = staff(planner).post("data/places/", {"place_id": "A" * 20})
    assert problem(answer, 413)["title"] == answer.reason_phrase == "Request Entity Too Large"
