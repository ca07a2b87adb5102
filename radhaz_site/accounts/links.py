"""One-time links: for the first administrator, and for choosing a password."""

from django.contrib.auth.tokens import default_token_generator
from django.urls import reverse
from django.utils.crypto import salted_hmac
from django.utils.encoding import force_bytes
from django.utils.http import urlsafe_base64_encode

from .models import User


def first_administrator_path() -> str | None:
    """Return the link's path while there is no user. Creating one is what spends it."""
    if User.objects.exists():
        return None
    token = salted_hmac("first administrator", "", algorithm="sha256").hexdigest()[:40]
    return reverse("setup", args=[token])


def password_path(user: User) -> str:
    """Return a path that works for three days, or until the password changes."""
    uid = urlsafe_base64_encode(force_bytes(user.pk))
    return reverse("password_reset_confirm", args=[uid, default_token_generator.make_token(user)])
