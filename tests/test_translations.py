import gettext
import re
from collections import Counter
from html.parser import HTMLParser
from importlib import import_module

import pytest
from django import forms
from django.apps import apps
from django.contrib import admin
from django.contrib.admin.utils import flatten_fieldsets
from django.template import Context, Template
from django.template.base import Lexer, TokenType
from django.urls import get_resolver
from django.utils import translation
from django.utils.functional import Promise

from companies.audit_labels import action_label
from planning.planners import KINDS, get_planner
from registers.catalogue import REGISTERS
from sheets.headers import find_header
from sheets.text import plural
from tests import catalogue
from tests.catalogue import ROOT, SOURCES, TEMPLATES

PLACEHOLDER = r"%\(\w+\)[sd]|\{[^{}]*\}"
MARKUP = re.compile(rf"<[^<>]+>|%%|{PLACEHOLDER}")
# These particles change with the sound before them, which a placeholder does not tell.
PARTICLE = re.compile(
    rf"(?:{PLACEHOLDER})[”’]?(?:[은는이가을를과와]|으?로|이?[나라면며])(?![가-힣])"
)
SAME_IN_KOREAN = {"API", "Baecha", "GTFS", "km"}
NEVER_SHOWN = {"EditState", "OtherVersion"}  # Forms that only check what a page sends.
PACKAGES = {path.relative_to(ROOT).parts[0] for path in SOURCES}


@pytest.fixture(scope="module")
def updated():
    return catalogue.updated()


@pytest.fixture(scope="module")
def pairs(updated):
    """Each message with its English, the plural where there are two, and its Korean."""
    return [
        (each, each.id[1], each.string[0]) if each.pluralizable else (each, each.id, each.string)
        for each in updated
        if each.id and any(each.string)
    ]


def test_every_message_has_a_translation(updated):
    assert catalogue.untranslated(updated) == [], "run `make messages`, and fill these in"


def test_translations_keep_their_placeholders_and_markup(pairs):
    def differs(english, korean):
        return set(MARKUP.findall(english)) != set(MARKUP.findall(korean))

    def has_stray_percent(english, korean):
        return "%(" in english and "%" in MARKUP.sub("", korean)

    assert [ko for _, en, ko in pairs if differs(en, ko) or has_stray_percent(en, ko)] == []


def test_no_particle_depends_on_a_placeholder(pairs):
    assert PARTICLE.search("“{name}”을 저장")
    assert not PARTICLE.search("{most} 이하")
    assert [korean for _, _, korean in pairs if PARTICLE.search(korean)] == []


def test_the_compiled_catalogue_is_up_to_date(pairs):
    def look_up(source, message):
        context = [message.context] if message.context else []
        name = "n" * message.pluralizable + "p" * bool(context) + "gettext"
        words = [*message.id, 2] if message.pluralizable else [message.id]
        return getattr(source, name)(*context, *words)

    with catalogue.MO_FILE.open("rb") as file:
        compiled = gettext.GNUTranslations(file)
    with translation.override("ko"):
        for source in (compiled, translation):
            stale = [english for each, english, ko in pairs if look_up(source, each) != ko]
            assert stale == [], "run `make messages`"


def test_messages_are_found_as_django_looks_them_up(tmp_path):
    page = tmp_path / "page.html"
    page.write_text(
        """{% load i18n %}<p title="{% translate 'Share of running time (%)' %}">
        {% blocktranslate trimmed count count=3 %}
          {{ count }} row
        {% plural %}
          {{ count }} rows
        {% endblocktranslate %} {% translate "Open" context "requests" %} {{ _("Depot") }}
        {% blocktranslate with percent=5 %}{{ percent }}% of its limit{% endblocktranslate %}"""
    )
    assert [list(words) for _, _, words in catalogue.calls_in(page)][1:] == [
        ["%(count)s row", "%(count)s rows"],
        ["requests", "Open"],
        ["Depot"],
        ["%(percent)s%% of its limit"],
    ]
    with translation.override("ko"):
        shown = Template(page.read_text()).render(Context())
        links = plural("One link rests on an estimated travel time.", "", 1)
        assert str(links).startswith("구간 1개")
    assert shown.split(">")[1].split() == ["3행", "처리", "중", "차고지", "한도의", "5%"]


def test_messages_are_literals_so_that_they_can_be_found():
    unfindable = [
        f"{path.relative_to(ROOT)}:{line}"
        for path in SOURCES
        if path != ROOT / "sheets/text.py"
        for _, line, words in catalogue.calls_in(path)
        if None in words
    ]
    assert unfindable == []


class ShownWords(HTMLParser):
    ATTRIBUTES = ("alt", "aria-label", "placeholder", "title")

    def __init__(self):
        super().__init__()
        self.words, self.in_code = [], False

    def handle_starttag(self, tag, attributes):
        for name, value in attributes:
            if name in self.ATTRIBUTES:
                self.handle_data(value or "")
        self.in_code = tag in ("code", "script", "style")

    def handle_endtag(self, tag):
        self.in_code = False

    def handle_data(self, data):
        if not self.in_code:
            self.words += set(re.findall("[A-Za-z]{2,}", data)) - SAME_IN_KOREAN


def unmarked_words(template):
    parser, depth = ShownWords(), 0
    for token in Lexer(template).tokenize():
        if token.token_type is TokenType.BLOCK:
            tag = token.contents.split()[0]
            depth += tag in ("blocktranslate", "comment")
            depth -= tag in ("endblocktranslate", "endcomment")
        parser.feed(token.contents if token.token_type is TokenType.TEXT and not depth else " ")
    parser.close()
    return parser.words


def test_templates_mark_all_their_words():
    assert unmarked_words('<a title="Back">{% translate "Go" %} home</a>') == ["Back", "home"]
    found = {path: unmarked_words(path.read_text(encoding="utf-8")) for path in TEMPLATES}
    assert {str(path.relative_to(ROOT)): words for path, words in found.items() if words} == {}


def is_ours(cls):
    return cls.__module__.partition(".")[0] in PACKAGES


def test_fields_that_the_admin_shows_have_marked_names():
    unmarked = []
    for model, page in admin.site._registry.items():
        if not is_ours(model):
            continue
        shown = {*page.list_display, *page.list_filter, *page.readonly_fields}
        shown |= {*(page.fields or ()), *flatten_fieldsets(page.fieldsets or ())}
        options = model._meta
        fields = [field for field in options.fields if not field.auto_created]
        names = {"name": options.verbose_name, "plural": options.verbose_name_plural}
        names |= {field.name: field.verbose_name for field in fields if field.name in shown}
        unmarked += [f"{options.label}.{key}" for key, name in names.items() if type(name) is str]
    assert not unmarked, " ".join(unmarked)


def test_choices_of_models_are_marked():
    fields = [
        field for model in apps.get_models() if is_ours(model) for field in model._meta.fields
    ]
    labels = [(field, label) for field in fields for _, label in field.flatchoices]
    assert labels
    assert [str(field) for field, label in labels if type(label) is str] == []


def descendants(cls):
    return [each for child in cls.__subclasses__() for each in (child, *descendants(child))]


def test_labels_of_forms_are_marked():
    assert get_resolver().url_patterns  # Imports every view, and so every form.
    for path in SOURCES:
        if path.stem.endswith("forms"):
            import_module(".".join(path.relative_to(ROOT).with_suffix("").parts))
    unmarked = [
        f"{form.__name__}.{name}"
        for form in filter(is_ours, descendants(forms.BaseForm))
        for name, field in getattr(form, "base_fields", {}).items()
        if form.__name__ not in NEVER_SHOWN and not field.widget.is_hidden
        if not isinstance(field.label, Promise)
        or (field.help_text and type(field.help_text) is str)
    ]
    assert not unmarked, " ".join(unmarked)


def input_tables():
    stored = [register.table for register in REGISTERS.values()]
    return stored + [table for kind in KINDS for table in get_planner(kind).tables]


def test_korean_labels_name_their_own_columns_whatever_the_readers_language():
    confused = []
    for table in input_tables():
        with translation.override("ko"):
            labels = [str(column.label) for column in table.columns]
        positions = find_header([labels], table).positions
        confused += [
            (table.name, column.name, labels[at])
            for at, column in enumerate(table.columns)
            if positions.get(column.name) != at
        ]
    assert confused == []


@pytest.mark.parametrize("kind", KINDS)
def test_no_two_figures_or_settings_of_a_planner_read_alike(kind):
    planner = get_planner(kind)
    with translation.override("ko"):
        for declared in (planner.figures, planner.settings):
            counts = Counter(str(each.label) for each in declared)
            assert [label for label, count in counts.items() if count > 1] == []


def test_audit_actions_read_as_words():
    actions = ["version.approved", "request.declined", "travel_times.imported", "thing.unheard_of"]
    assert action_label(actions[0]) == "Version · Approved"
    with translation.override("ko"):
        shown = list(map(action_label, actions))
    assert shown == [
        "버전 · 승인됨",
        "전세 예약 · 거절됨",
        "이동 시간 · 가져옴",
        "thing.unheard_of",
    ]
