import re

from django.core import mail
from playwright.sync_api import expect

from planning import review
from tests.plans import SMALL, solved, uploaded
from tests.queue import work_off_queue

ONE_BUS = SMALL | {"buses": "depot,bus_type,seats,count\nG,city,45,1"}


def test_a_plan_made_in_english_is_read_and_printed_in_korean(browse, company, planner, approver):
    version = solved(planner, uploaded(planner, ONE_BUS))
    english = browse(planner, version.get_absolute_url())
    expect(english.locator("main")).to_contain_text("It has no bus")

    page = browse(approver, "/accounts/profile/")
    page.get_by_label("Language").select_option(label="한국어")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("html")).to_have_attribute("lang", "ko")

    page.goto(version.get_absolute_url())
    shown = page.locator("body").inner_text()
    assert "운행할 수 있는 버스가 모두 다른 운행에 배차되었습니다." in shown, shown
    assert "2099년 3월 2일(월)" in shown, shown

    page.goto(company.url("duty_sheets", version.pk))
    page.emulate_media(media="print")
    sheet = page.locator("main").inner_text()
    assert "공차운행" in sheet
    own_words = {"Hill", "Buses", "Depot", "Harbour", "city"}
    assert set(re.findall("[A-Za-z]{3,}", sheet)) <= own_words


def test_each_person_is_mailed_in_their_own_language(settings, planner, approver, administrator):
    settings.MAIL_IS_SET_UP = True
    approver.user.language = "ko"
    approver.user.save()
    review.submit(planner, solved(planner))
    work_off_queue()
    bodies = {sent.to[0]: sent.body for sent in mail.outbox}
    assert "승인을 요청했습니다: 2099-03-02 노선버스 배차 버전 1." in bodies[approver.user.email]
    assert "asks for approval" in bodies[administrator.user.email]


def test_a_visitor_gets_the_language_of_the_browser(client, db):
    def sign_in_page(languages):
        return client.get("/accounts/login/", headers={"Accept-Language": languages}).text

    assert "비밀번호를 잊으셨나요?" in sign_in_page("ko-KR,ko;q=0.9,en;q=0.8")
    assert "Forgotten your password?" in sign_in_page("fi")
