"""One-time links: for the first administrator, and for choosing a password."""

from typing import Any

from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.encoding import force_bytes
from django.utils.http import urlsafe_base64_encode

from .models import User


class _Tokens(PasswordResetTokenGenerator):
    """A newer link, or deactivating the user, also spends a link."""

    def _make_hash_value(self, user: Any, timestamp: int) -> str:
        made = user.link_made_at and user.link_made_at.timestamp()
        return f"{super()._make_hash_value(user, timestamp)}{made}{user.is_active}"


password_tokens = _Tokens()


def first_administrator_path() -> str | None:
    """Return the link's path while there is no user. Creating one is what spends it."""
    if User.objects.exists():
        return None
    token = salted_hmac("first administrator", "", algorithm="sha256").hexdigest()[:40]
    return reverse("setup", args=[token])


def password_path(user: User) -> str:
    """Return a path that works for three days, or until the password changes."""
    user.link_made_at = timezone.now()
    user.save(update_fields=["link_made_at"])
    uid = urlsafe_base64_encode(force_bytes(user.pk))
    return reverse("password_reset_confirm", args=[uid, password_tokens.make_token(user)])
