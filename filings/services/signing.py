"""Signing a version: the next one is frozen from its stored text, with a signature added."""

import json
from base64 import b64encode
from collections.abc import Iterator
from dataclasses import asdict, replace

from django.db import transaction
from django.utils import timezone

from calculations.models import Analysis, Study, Verdict
from calculations.oet65 import METHOD_VERSION
from calculations.services import version_frozen
from calculations.study.inputs import Signed
from calculations.study.snapshot import sha256
from filings.models import ReviewState, Signing
from radhaz_site.accounts.models import SignaturePicture, User
from radhaz_site.common.text import UnreadableError, read_text

from . import RefusedError
from .recheck import lapse_of
from .reviews import carry_reviews


def signature_of(user: User) -> Signed:
    """Return what this user's signing would print today. It all comes from their own account."""
    picture = SignaturePicture.objects.filter(user=user).first()
    return Signed(
        name=user.name,
        title=user.title,
        username=user.username,
        on=timezone.localdate(),
        pe_state=user.pe_state,
        pe_number=user.pe_number,
        picture=b64encode(picture.png).decode() if picture else "",
    )


def obstacle(version: Analysis, user: User) -> str:
    """Return why this user cannot sign this version, or "" if they can."""
    if not (user.is_active and user.is_consultant):
        return "Signing needs the consultant role."
    if not user.name:
        return "Your account has no full name to sign with. Enter it there first."
    try:
        read_text("Your name or title", f"{user.name} {user.title}", 250)
    except UnreadableError as error:
        return str(error)
    if version.study.latest_id != version.pk:
        return _overtaken(version)
    if lapse := lapse_of(version):
        return f"Its conclusion no longer holds. {lapse} Mend the study, and sign the new version."
    return ""


def _overtaken(version: Analysis) -> str:
    latest = version.study.versions.select_related("author").defer("snapshot_json").latest("number")
    did = "signed" if hasattr(latest, "signing") else "saved"
    return (
        f"Only a study’s latest version can be signed, and {latest.author} has since {did} "
        f"version {latest.number}. Read that one first."
    )


def cautions(version: Analysis, user: User) -> Iterator[str]:
    """Yield what a signer should know first. None of it forbids signing."""
    inputs = version.inputs
    if version.verdict == Verdict.UNMITIGATED:
        yield "This version does not show compliance. Signing certifies only that it is accurate."
    if version.study.out_of_date:
        yield "The records have changed since this version. You would sign it as it was saved."
    if version.method_version < METHOD_VERSION:
        yield (
            "It was worked out by an earlier method, and is signed as it stands. Its conclusion "
            "still holds. Save the study again for today’s figures."
        )
    if version.exhibit.entry.review == ReviewState.CHANGES:
        yield "Its reviewer asked for changes."
    if inputs.preparer.name and not inputs.preparer.is_named(user.name):
        yield f"It names {inputs.preparer.name} as its preparer, and will say so under your name."
    if inputs.signature:
        yield (
            f"It is signed by {inputs.signature.name}. The next version will carry your "
            "signature in place of that one."
        )


def signed_copy(version: Analysis) -> Analysis | None:
    """Return the newest version that is this one with a signature."""
    copies = Analysis.objects.filter(signing__unsigned=version)
    return copies.defer("snapshot_json").order_by("-number").first()


def is_signed_as(version: Analysis, signature: Signed) -> bool:
    """Say whether a version carries this very signature, whatever its date."""
    present = version.inputs.signature
    return present is not None and replace(present, on=signature.on) == signature


def sign_version(version: Analysis, user: User) -> tuple[Analysis, bool]:
    """Sign as `user`, who must be the one asking. Return the signed version, and whether it is new.

    Signing again with the same signature, as by a second click, makes no further version.
    """
    signature = signature_of(user)
    if done := _already_signed(version, signature):
        return done, False
    # The slow steps come before the lock: an old version may have to be rechecked.
    if reason := obstacle(version, user):
        raise RefusedError(reason)
    text = _with_signature(version.snapshot_json, signature)
    with transaction.atomic():
        study = Study.objects.select_for_update(no_key=True).get(pk=version.study_id)
        if study.latest_id == version.pk:
            return _freeze(study, version, text, user), True
    if done := _already_signed(version, signature):
        return done, False
    raise RefusedError(_overtaken(version))


def _already_signed(version: Analysis, signature: Signed) -> Analysis | None:
    """Return the study's latest version, if it is this one's content under this signature."""
    latest = Analysis.objects.filter(
        pk__in=Study.objects.filter(pk=version.study_id).values("latest"),
        signing__unsigned=Signing.unsigned_id_of(version.pk),
    ).first()
    return latest if latest and is_signed_as(latest, signature) else None


def _with_signature(stored: str, signature: Signed) -> str:
    # Plain JSON, since reading it as a Snapshot would add every field that is newer than it is.
    plain = json.loads(stored)
    plain["inputs"]["signature"] = asdict(signature) | {"on": signature.on.isoformat()}
    return json.dumps(plain, ensure_ascii=False, separators=(",", ":"))


def _freeze(study: Study, version: Analysis, text: str, user: User) -> Analysis:
    kept = ("snapshot_format", "method_version", "subject", "verdict")
    study.latest = signed = Analysis.objects.create(
        study=study,
        number=version.number + 1,
        snapshot_json=text,
        sha256=sha256(text),
        author=user,
        reason=f"Version {version.number}, signed by {user.name}",
        **{name: getattr(version, name) for name in kept},
    )
    study.save(update_fields=["latest"])
    Signing.objects.create(
        version=signed, unsigned_id=Signing.unsigned_id_of(version.pk), signer=user
    )
    version_frozen.send(Analysis, analysis=signed, in_batch=False)
    carry_reviews(version.exhibit.pk, signed.exhibit.pk)
    signed.exhibit.entry.refresh_from_db()
    return signed
