from companies.navigation import Link
from registers.templatetags.rows import list_rows
from registers.views.lists import Cell


def test_a_row_is_escaped_and_shortened_and_offers_editing_only_to_those_who_may():
    cells = [Cell("<A>", "<n>", False), Cell("<" * 81, "", False), Cell("7", "", True)]
    line = {"cells": cells, "url": '/"a', "edit_url": "/edit", "links": [Link("<b>", "/b")]}
    assert list_rows([line], may_change=False) == (
        '<tr><td><a href="/&quot;a">&lt;A&gt;</a> <span class="name">&lt;n&gt;</span></td>'
        f'<td>{"&lt;" * 79}…</td><td class="number">7</td>'
        '<td class="row-links no-print"><a href="/b">&lt;b&gt;</a></td></tr>'
    )
    assert '<a href="/edit">Edit</a>' in list_rows([line], may_change=True)
