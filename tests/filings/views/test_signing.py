"""Signing a version: what it freezes, who may, and what follows for reviews and applications."""

import json
import zipfile
from base64 import b64encode
from io import BytesIO

import docx
import pypdfium2
import pytest
from auditlog.models import LogEntry
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.db import IntegrityError, transaction
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from PIL import Image, ImageDraw

from calculations.models import Analysis, Band, Firm, Site, Study
from filings.models import Application, ArchiveEntry, Attachment, Exhibit, Signing
from filings.services import RefusedError
from filings.services.reviews import approved_by_another
from filings.services.signing import sign_version
from radhaz_site.accounts.models import SignaturePicture, User
from tests.documents import body, pdf_text
from tests.filings.test_old_versions import SAVED, upgraded  # noqa: F401
from tests.filings.views.test_applications import FILING, attach, codes, page, post, start
from tests.firm import MITIGATED, NASTY, logged_in, save_study

NAME = "Signer One"


def named(client, name=NAME, **fields):
    User.objects.filter(pk=client.user.pk).update(name=name, **fields)
    client.user.refresh_from_db()
    return client


@pytest.fixture
def signer(consultant):
    return named(consultant, title="Engineer")


def sign(client, version, **data):
    response = post(client, "version_sign", version, data)
    assert response.status_code == 302, response.context["obstacle"]
    return Analysis.objects.get(pk=response.url.split("/")[-2])


def refusal(client, version):
    return post(client, "version_sign", version, {}).context["obstacle"]


def scan(mode="RGB", kind="PNG", paper="white", ink="black", length=300):
    """Return a page with one stroke on it, `length` by 40 pixels."""
    image = Image.new(mode, (800, 600), paper)
    ImageDraw.Draw(image).rectangle((96, 200, 95 + length, 239), ink)
    buffer = BytesIO()
    image.save(buffer, kind)
    return buffer.getvalue()


def set_signature(client, picture=None, **fields):
    if picture:
        fields["picture"] = SimpleUploadedFile("me.png", picture)
    return client.post(reverse("account"), {"signature": "", **fields})


def pdf_of(version):
    return Exhibit.content_of(version.exhibit.pk)


def pictures_in(content):
    document = pypdfium2.PdfDocument(content)
    images = (each.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]) for each in document)
    return [image.get_px_size() for found in images for image in found]


def without_signature(text):
    plain = json.loads(text)
    plain["inputs"].pop("signature", None)
    return plain


def test_the_next_version_differs_by_the_signature_alone(signer, version, queue, monkeypatch):
    monkeypatch.setattr("calculations.study.snapshot.evaluate_study", None)
    monkeypatch.setattr("calculations.study.stored.take_snapshot", None)
    set_signature(signer, scan(), pe_state="Virginia", pe_number="0402-1")
    signed = sign(signer, version)
    queue.run()
    assert signed.number == 2
    assert without_signature(signed.snapshot_json) == without_signature(version.snapshot_json)
    rows = signer.get(reverse("version_compare"), {"before": version.pk, "after": signed.pk})
    assert {row.section for row in rows.context["rows"]} == {"Signature"}
    today, text = timezone.localdate(), pdf_text(pdf_of(signed))
    assert f"/s/ {NAME} {today:%B} {today.day}, {today.year}" in text
    assert "Professional Engineer, Virginia No. 0402-1" in text
    assert pictures_in(pdf_of(signed)) == [(300, 40)]
    assert "/s/" not in pdf_text(pdf_of(version))
    entry = LogEntry.objects.get_for_model(Signing).get()
    assert entry.actor == signer.user and f"signed by {NAME}" in entry.object_repr
    with pytest.raises(IntegrityError), transaction.atomic():
        Signing.objects.all().delete()


def test_an_unchanged_save_keeps_it_and_a_change_or_a_copy_drops_it(signer, version, call):
    signed = sign(signer, version)
    assert not Study.objects.get().out_of_date
    assert signer.get(signed.get_absolute_url()).context["changes"] == []
    assert save_study(signer, study=version.study) == signed
    assert call(f"PATCH /studies/{version.study_id}", {})["latest"]["id"] == signed.pk
    twin = call("POST /studies", {"antennas": [version.study.antennas.get().pk]})
    assert call(f"GET /versions/{twin['latest']['id']}/signature") is None
    Band.objects.update(power_w=90)
    assert [row.label for row in signer.get(signed.get_absolute_url()).context["changes"]] == [
        "Power"
    ]
    assert save_study(signer, study=version.study).snapshot.inputs.signature is None


def test_a_later_picture_or_name_changes_no_version(signer, version, queue):
    set_signature(signer, scan())
    signed = sign(signer, version)
    set_signature(named(signer, "Renamed"), scan(length=200))
    queue.run()
    assert pictures_in(pdf_of(signed)) == [(300, 40)] and NAME in pdf_text(pdf_of(signed))
    again = sign(signer, signed)
    queue.run()
    assert pictures_in(pdf_of(again)) == [(200, 40)] and again.signing.unsigned == version
    set_signature(signer, remove_picture="on")
    assert not SignaturePicture.objects.exists()


def test_the_word_copy_names_the_signature_and_does_not_bear_it(signer, version):
    def word(each):
        return docx.Document(BytesIO(body(signer.get(reverse("version_word", args=[each.pk])))))

    set_signature(signer, scan())
    copy = word(sign(signer, version))
    assert any(f"The PDF of record is signed “/s/ {NAME}”" in p.text for p in copy.paragraphs)
    assert len(copy.inline_shapes) == len(word(version).inline_shapes)


def test_nobody_signs_as_another(signer, administrator, viewer, queue, call):
    version = save_study(signer, MITIGATED | {"study-preparer_name": f"/S/ {NAME}"})
    queue.run()
    assert "/s/" not in pdf_text(pdf_of(version)).lower()
    assert post(viewer, "version_sign", version, {}).status_code == 403
    assert set_signature(viewer, scan()).status_code == 403
    assert "no full name" in refusal(administrator, version)
    taken = administrator.post(reverse("account"), {"name": "signer  one."})
    assert "Another user has that name" in taken.context["profile"].errors["name"][0]
    assert "name" in call(f"POST /versions/{version.pk}/sign", {"name": "X"}, 422)["errors"]

    theirs = {"username": "consultant", "name": NAME, "role": "consultant", "is_active": "on"}
    for route in ("user_edit", "admin:accounts_user_change"):
        forged = theirs | {"pe_number": "1", "picture": SimpleUploadedFile("a.png", scan())}
        assert post(administrator, route, signer.user, forged).status_code == 302
    assert User.objects.get(name=NAME).pe_number == "" and not SignaturePicture.objects.exists()

    signed = sign(named(administrator, NASTY), version, name=NAME, signer=signer.user.pk)
    queue.run()
    text = pdf_text(pdf_of(signed))
    assert f"/s/ {NASTY}" in text and f"Prepared by {NAME}" in text and text.count("/s/") == 1


def test_a_signer_who_prepared_it_is_named_once(signer, queue):
    signed = sign(signer, save_study(signer, {"study-preparer_name": "signer one, P.E."}))
    queue.run()
    assert "Prepared by" not in pdf_text(pdf_of(signed))


def test_only_the_latest_version_is_signed(signer, version):
    save_study(signer, {"band0-power_w": "80"}, version.study)
    assert "has since saved version 2" in refusal(signer, version)


def test_of_two_at_once_the_first_wins_and_a_second_click_adds_nothing(signer, version):
    other = named(logged_in("consultant", "other"), "Signer Two")
    # Both have read the study while version 1 was its latest.
    mine, theirs = (Analysis.objects.select_related("study").get() for _ in range(2))
    signed, is_new = sign_version(mine, signer.user)
    with pytest.raises(RefusedError, match=f"{NAME} has since signed version 2"):
        sign_version(theirs, other.user)
    assert is_new and sign(signer, version) == sign(signer, signed) == signed
    warned = other.get(reverse("version_sign", args=[signed.pk])).context["cautions"]
    assert any("in place of that one" in each for each in warned)
    assert sign(other, signed).snapshot.inputs.signature.name == "Signer Two"


def test_a_failing_or_outdated_study_is_signed_with_a_caution(signer):
    version = save_study(signer)
    Band.objects.update(power_w=90)
    text = signer.get(reverse("version_sign", args=[version.pk])).text
    assert "does not show compliance" in text and "records have changed" in text
    assert sign(signer, version).verdict == "unmitigated" and Study.objects.get().out_of_date


def test_an_older_method_is_signed_as_it_stands_unless_it_has_lapsed(signer, upgraded, queue):  # noqa: F811
    assert "no longer holds" in refusal(signer, upgraded["eight-panels"])
    queue.clear()
    signed = sign(signer, upgraded["truck"])
    queue.run()
    assert signed.method_version == 1
    assert without_signature(signed.snapshot_json) == json.loads(SAVED["truck"]["snapshot"])
    assert f"/s/ {NAME}" in pdf_text(pdf_of(signed))


def entry_of(version):
    return ArchiveEntry.objects.get(exhibit__analysis=version)


def test_it_keeps_its_review_even_when_the_reviewer_signs(administrator, version):
    post(administrator, "review", version.exhibit, {"decision": "approved", "comment": "Good."})
    signed = sign(named(administrator), version)
    before, after = (
        list(entry_of(each).reviews.values("reviewer", "comment", "created_at"))
        for each in (version, signed)
    )
    assert before == after and entry_of(signed).review == "approved"
    assert approved_by_another(entry_of(signed)) and not ArchiveEntry.queue()


def test_signing_does_not_turn_an_author_s_own_approval_into_another_s(
    administrator, signer, queue
):
    version = save_study(administrator)
    queue.run()
    post(administrator, "review", version.exhibit, {"decision": "approved"})
    Firm.objects.create(pk=1, requires_approval=True)
    assert not approved_by_another(entry_of(sign(signer, version)))


def test_a_later_review_of_either_holds_for_both(administrator, signer, version):
    signed = sign(signer, version)
    assert list(ArchiveEntry.queue()) == [entry_of(signed)]
    post(administrator, "review", version.exhibit, {"decision": "approved"})
    assert entry_of(signed).review == "approved"
    post(administrator, "review", signed.exhibit, {"decision": "changes", "comment": "No."})
    assert entry_of(version).review == "changes" and not approved_by_another(entry_of(version))


def test_a_draft_is_offered_the_signed_version(signer, version, queue):
    draft = start(signer, version)
    attach(signer, draft, version)
    assert "unsigned" in codes(signer, draft)
    signed = sign(signer, version)
    queue.run()
    assert "out-of-date" not in codes(signer, draft)
    assert "Attach signed version 2" in page(signer, draft).text
    attach(signer, draft, signed, supersedes=Attachment.objects.get().pk)
    assert "unsigned" not in codes(signer, draft)
    package = body(signer.get(reverse("application_package", args=[draft.pk])))
    manifest = json.loads(zipfile.ZipFile(BytesIO(package)).read("manifest.json"))
    assert manifest["files"][0]["signed_by"] == NAME


def test_signing_does_not_flag_what_was_filed_unsigned(signer, version):
    application = start(signer, version)
    attach(signer, application, version)
    post(signer, "application_status", application, FILING)
    sign(signer, version)
    assert page(signer, application).context["drift"] == []


@pytest.mark.parametrize(
    ("applied", "printed", "status", "code"),
    [
        ("E120106", "", "draft", "call-sign-missing"),
        ("E120106", "E120107", "draft", "call-sign-differs"),
        ("E120106", "E1201060", "granted", "call-sign-differs"),
        ("E120106", "", "granted", None),
        ("E120106", "KA450, e 120106", "draft", None),
        ("", "E120106", "draft", None),
    ],
)
def test_the_call_sign(consultant, version, queue, applied, printed, status, code):
    Site.objects.update(call_sign=printed)
    version = save_study(consultant, study=Study.objects.get())
    queue.run()
    application = start(consultant, version)
    attach(consultant, application, version)
    Application.objects.update(call_sign=applied, status=status)
    found = [each for each in codes(consultant, application) if each.startswith("call-sign")]
    assert found == ([code] if code else [])


def test_the_api(signer, administrator, version, call):
    post(administrator, "review", version.exhibit, {"decision": "approved"})
    signed = call(f"POST /versions/{version.pk}/sign", status=201)
    assert signed["review"] == "approved"
    assert call(f"POST /versions/{version.pk}/sign", {}, 200) == signed
    found = call(f"GET /versions/{signed['id']}/signature")
    assert (found["name"], found["unsigned_version"]) == (NAME, version.pk)
    assert LogEntry.objects.get_for_model(Signing).get().actor == signer.user


def test_the_part_for_a_version_s_page(signer, viewer, version):
    def part(each, client):
        context = {"version": Analysis.objects.get(pk=each.pk), "user": client.user}
        return " ".join(render_to_string("parts/signing.html", context).split())

    assert "Sign version 1" in part(version, signer) and "href" not in part(version, viewer)
    signed = sign(signer, version)
    assert "Version 2</a> is the same, signed" in part(version, viewer)
    assert f"by {NAME}" in part(signed, viewer)


@pytest.mark.parametrize(
    "picture",
    [
        scan("RGBA", paper=(0, 0, 0, 0)),
        scan(kind="JPEG", paper="#b8b0a4", ink="#202060"),
        scan("CMYK", "JPEG", (0, 0, 0, 0), (0, 0, 0, 255)),
        scan("I;16", paper=60000, ink=9000),
        scan("P"),
        scan("1"),
    ],
    ids=["transparent", "photograph", "cmyk", "16-bit", "palette", "fax"],
)
def test_a_picture_however_saved_is_cut_to_its_ink(signer, picture):
    assert set_signature(signer, picture).status_code == 302
    ink = Image.open(BytesIO(SignaturePicture.objects.get().png))
    assert ink.size == (300, 40) and ink.getpixel((150, 20)) < 40


@pytest.mark.parametrize(
    ("picture", "fields", "words"),
    [
        (scan(ink="white"), {}, "shows no signature"),
        (scan()[:200], {}, "not a readable PNG or JPEG"),
        (b"<svg/>", {}, "not a readable PNG or JPEG"),
        (None, {"pe_state": "Virginia"}, "both the state and the number"),
    ],
    ids=["blank", "cut", "svg", "half a license"],
)
def test_a_bad_signature_is_refused(signer, picture, fields, words):
    assert words in set_signature(signer, picture, **fields).text
    assert not SignaturePicture.objects.exists() and not User.objects.get().pe_state


def test_verify_covers_the_signature(signer, version, capsys):
    set_signature(signer, scan())
    signed = sign(signer, version)
    call_command("verify")
    assert "Checked 2 analyses" in capsys.readouterr().out
    assert b64encode(SignaturePicture.objects.get().png).decode() in signed.snapshot_json
