"""The study form: showing it, following the typing, and saving."""

import secrets
from copy import copy
from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from calculations.forms.antenna import fill_antenna
from calculations.forms.editor import Purpose, StudyEditor
from calculations.forms.fields import put, unchecked
from calculations.forms.study_fields import act, follow_picks, pick_antenna, study_data
from calculations.freezing import Workings, compute_then
from calculations.models import Analysis, Antenna, Operator, Site, Study
from calculations.oet65.checks import InputError
from calculations.oet65.quantities import SITE_METHOD
from calculations.services import lock_site, new_study
from calculations.study.assessment.advice import usual_measures
from calculations.study.inputs import MAX_ANTENNAS
from calculations.study.snapshot import sha256
from radhaz_site.accounts.access import Request, for_consultants
from radhaz_site.accounts.models import User
from radhaz_site.common.pages import named_in_query


def study_or_none(pk: int | None) -> Study | None:
    return get_object_or_404(Study, pk=pk) if pk else None


@for_consultants
def study_edit(request: Request, pk: int | None = None) -> HttpResponse:
    if request.method != "POST":
        study = study_or_none(pk)
        return study_page(request, study_data(study) if study else _start(request), study)
    action = request.POST.get("action", "save")
    if action == "save":
        return _save(request, pk)
    data, study = request.POST.copy(), study_or_none(pk)
    said = {"picked": follow_picks(data, study), "notice": act(data, action, study)}
    if action == "usual_measures":
        said["measures_notice"] = _tick_usual_measures(data, study)
    return study_page(request, data, study, action=action, **said)


def _tick_usual_measures(data: QueryDict, study: Study | None) -> str:
    editor = StudyEditor(data, study, with_remedies=False, is_shown=False)
    if not editor.is_valid("assess"):
        if problems := [each.message for each in editor.problems() if not each.field_id]:
            return problems[0]
        return "Fill in the antenna first: the usual measures depend on its figures."
    usual = usual_measures(editor.inputs, editor.snapshot.assessment)
    put(data, "measures", {f"{each.tier}_{each.kind}": True for each in usual})
    return "" if usual else "Nothing exceeds a limit, so no measure is needed."


def study_page(
    request: Request, data: QueryDict, study: Study | None, **context: Any
) -> HttpResponse:
    """Show the form as typed, with its results so far, and with no field marked as wrong."""
    editor = StudyEditor(data, study)
    for form in editor.forms:
        unchecked(form)
    purpose: Purpose = "assess" if context.get("action") == "assess" else "open"
    context |= {"editor": editor, "study": study}
    context |= _live(StudyEditor(data, study, is_shown=False), purpose)
    return render(request, "calculations/study_form.html", context)


def refused_page(request: Request, editor: StudyEditor) -> HttpResponse:
    context = {"editor": editor, "study": editor.study, "problems": editor.problems()}
    return render(request, "calculations/study_form.html", context | {"refused": True})


@for_consultants
@require_POST
def study_live(request: Request, pk: int | None = None) -> HttpResponse:
    # Remedies take a third of the time, so the page says when they are folded away.
    with_remedies = "remedies_folded" not in request.POST
    editor = StudyEditor(request.POST, study_or_none(pk), with_remedies, is_shown=False)
    return render(request, "calculations/live_update.html", _live(editor))


def _live(editor: StudyEditor, purpose: Purpose = "live") -> dict[str, Any]:
    if editor.is_valid(purpose):
        if editor.quick or purpose == "assess":
            return {"snapshot": editor.snapshot, "index": editor.index}
        antenna, result = editor.inputs.antennas[editor.index], editor.edited_result
        return {
            "deferred": True,
            "coming": editor.follows_typing,
            "antenna": antenna,
            "result": result,
        }
    return {"problems": editor.problems()}


def _save(request: Request, pk: int | None) -> HttpResponse:
    typed = sorted(item for item in request.POST.lists() if item[0] != "csrfmiddlewaretoken")
    form_id = sha256(nonce)[:32] if (nonce := request.POST.get("nonce")) else ""
    submission = form_id and form_id + sha256(repr((pk, typed)))[:32]

    def store(workings: Workings) -> tuple[Analysis, bool] | StudyEditor:
        """Save, or return the form that the records as they now stand refuse."""
        # A second click waits here for the first, and then finds its work done.
        User.objects.select_for_update(no_key=True).get(pk=request.user.pk)
        if site := editor.pick.chosen_site:
            lock_site(site.pk)
        again = StudyEditor(request.POST, study_or_none(pk))
        if _saved_by(submission, pk) or not again.is_valid(evaluate=False):
            return again
        return again.save(request.user, submission, workings)

    editor = StudyEditor(request.POST, study_or_none(pk))
    if not _saved_by(submission, pk) and editor.is_valid(evaluate=False):
        latest_id = editor.study.latest_id if editor.study else None
        try:
            outcome = compute_then(store, editor.inputs, latest_id)
        except InputError as error:
            return refuse_inputs(request, editor, error)
        if not isinstance(outcome, StudyEditor):
            version, is_new = outcome
            if not is_new:
                note = f"Nothing has changed, so this is still version {version.number}."
                messages.info(request, note)
            return redirect(version)
        editor = outcome

    if (saved := _saved_by(submission, pk)) is None:
        return refused_page(request, editor)
    if saved.submission == submission:
        return redirect(saved.latest or saved)
    # Back, correct and save: the user means the next version, and would get a second study.
    data = request.POST.copy()
    data["nonce"] = secrets.token_hex(16)
    return study_page(request, data, None, already=saved)


def _saved_by(submission: str, pk: int | None) -> Study | None:
    """Return the study that this very submission saved, or that its new study's form has made."""
    start = submission if pk else submission[:32]
    return Study.objects.filter(submission__startswith=start).first() if submission else None


def refuse_inputs(request: Request, editor: StudyEditor, error: InputError) -> HttpResponse:
    for fault in error.faults:
        editor.form.add_error(None, fault.message)
    return refused_page(request, editor)


def _start(request: Request) -> QueryDict:
    """Return a new study's fields, from the study, antenna, site or operator that it starts at."""
    if model := named_in_query(request, "copy", Study):
        fresh = new_study(request.user)
        study = copy(model)
        study.pk = None
        for name in ("preparer_name", "preparer_title", "preparer_contact"):
            setattr(study, name, getattr(fresh, name))
        study.authorization = ""
        data = study_data(study)
        first, *others = model.antennas.filter(archived=False) or model.antennas.all()[:1]
        if (others or model.assess_site) and not first.archived:
            # A copy beside its original would count twice in the site's sum.
            pick_antenna(data, first)
            put(data, "pick", {"also": [antenna.pk for antenna in others]})
        else:
            # It comes as a new antenna, so that changing its figures leaves the original alone.
            fill_antenna(data, replace(first.as_input(), key=None, name=""), first)
        return data
    antenna = named_in_query(request, "antenna", Antenna)
    site = antenna.site if antenna else named_in_query(request, "site", Site)
    data = study_data(new_study(request.user, site=site))
    if request.GET.get("method") in SITE_METHOD.options:
        put(data, "study", {"site_method": request.GET["method"]})
    if site and site.points.exists():
        put(data, "study", {"assess_site": True})
    if site and "whole" in request.GET:
        own = site.antennas.filter(archived=False, other_licensee="")[:MAX_ANTENNAS]
        antenna = own.first()
        put(data, "pick", {"also": [each.pk for each in own if each != antenna]})
        put(data, "study", {"assess_site": True, "plan_height_m": 2})
    if antenna:
        pick_antenna(data, antenna)
        data["study-standard"] = antenna.standard
    if operator := named_in_query(request, "operator", Operator):
        put(data, "pick", {"operator": operator.pk})
    return data
