"""The editor. It is one form: the script only saves it from reloading the page."""

import json
from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from companies.access import CompanyRequest, needs
from companies.actors import Refusal
from companies.models import Role
from planning.chart import chart_data
from planning.contents import contents_of
from planning.editing import Move, optimise_the_rest, pins_of, save_moves, try_moves
from planning.figures import figure_rows
from planning.forms import EditState
from planning.models import Version
from planning.pins import Pins
from planning.staleness import last_known_changes
from planning.views.finding import find_version
from sheets.faults import BadInput
from sheets.ordering import natural_key

FURTHER_VEHICLE = "+"
NO_VEHICLE = "-"


@needs(Role.PLANNER)
@require_http_methods(["GET", "HEAD", "POST"])
def edit(request: CompanyRequest, pk: int) -> HttpResponse:
    version = find_version(request, pk)
    form = EditState(request.POST)
    if not form.is_valid():
        raise BadRequest(form.errors.as_text())
    state, action, problem = form.cleaned_data, request.POST.get("action", ""), ""
    saved_pins = pins_of(version)
    for name, saved in ("pinned_jobs", saved_pins.jobs), ("pinned_vehicles", saved_pins.vehicles):
        state[name] = frozenset(state[name] if name in request.POST else saved)
    try:
        if action == "save":
            return _save(request, version, state)
        if action == "optimise":
            given = {n: state[n] for n in ("moves", "pinned_jobs", "pinned_vehicles", "note")}
            given["todays_data"] = not state["own_inputs"]
            return redirect(optimise_the_rest(request.actor, version, **given))
        state = _after(action, version, state)
    except (Refusal, BadInput) as error:
        problem = str(error)
    return render(request, "planning/edit.html", _context(version, state) | {"problem": problem})


def _after(action: str, version: Version, state: dict[str, Any]) -> dict[str, Any]:
    job, moves = state["job"], state["moves"]
    if action == "undo":
        return state | {"moves": moves[:-1]}
    if action == "move":
        # Real vehicles come with a prefix, so that none can be taken for the two choices.
        chosen = {FURTHER_VEHICLE: "", NO_VEHICLE: None}.get(state["vehicle"], state["vehicle"][1:])
        moves = [*moves, Move(job, chosen)]
        try_moves(version, moves)
        return state | {"moves": moves}
    if action in ("pin_job", "pin_vehicle"):
        contents = contents_of(version)
        duties = contents.planner.duties(contents.case, try_moves(version, moves).results)
        vehicle = next((duty.vehicle for duty in duties if job in duty.job_ids), None)
        if vehicle is None:
            raise Refusal(_("Choose a job on the chart first."))
        name, pin = ("pinned_jobs", job) if action == "pin_job" else ("pinned_vehicles", vehicle)
        return state | {name: state[name] ^ {pin}}
    return state


def _save(request: CompanyRequest, version: Version, state: dict[str, Any]) -> HttpResponse:
    pins = Pins(state["pinned_jobs"], state["pinned_vehicles"])
    saved = save_moves(request.actor, version, state["moves"], state["note"], pins)
    messages.success(request, _("Saved as version %(number)s.") % {"number": saved.number})
    rivals = version.children.filter(run=None).exclude(pk=saved.pk)
    if rival := rivals.exclude(author=request.user).select_related("author").first():
        messages.warning(
            request,
            _("%(person)s also edited version %(base)s, as version %(number)s. Both are kept.")
            % {"person": rival.author, "base": version.number, "number": rival.number},
        )
    return redirect(saved)


def _context(version: Version, state: dict[str, Any]) -> dict[str, Any]:
    contents, moves = contents_of(version), state["moves"]
    outcome = try_moves(version, moves)
    duties = contents.planner.duties(contents.case, outcome.results)
    verdict = outcome.summary.verdict
    pinned_jobs = sorted(state["pinned_jobs"], key=natural_key)
    pinned_vehicles = sorted(state["pinned_vehicles"], key=natural_key)
    return {
        **state,
        "version": version,
        "planner": contents.planner,
        "summary": outcome.summary,
        "yardstick": version,
        "changes": last_known_changes(version),
        "figures": figure_rows(contents.planner, verdict.figures, before=version.figures),
        "duties": duties,
        "pinned_jobs": pinned_jobs,
        "pinned_vehicles": pinned_vehicles,
        "hidden": {
            "moves": json.dumps([[move.job_id, move.vehicle] for move in moves]),
            "pinned_jobs": json.dumps(pinned_jobs),
            "pinned_vehicles": json.dumps(pinned_vehicles),
        },
        "chart": chart_data(
            duties,
            version.plan.first_day,
            verdict,
            {"moved": [move.job_id for move in moves], "pinned": pinned_jobs},
            {"pinned": pinned_vehicles},
        ),
    }
