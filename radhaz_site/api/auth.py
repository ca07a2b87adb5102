"""Tokens, their rate limit, and the role that a change needs."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from auditlog.context import set_actor
from django.conf import settings
from django.db import transaction
from django.db.models import Case, F, When
from django.http import HttpRequest
from django.utils import timezone
from ninja.errors import Throttled
from ninja.security import HttpBearer

from radhaz_site.accounts.access import Request, require
from radhaz_site.accounts.models import Role, Token, User


class TokenAuth(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> User | None:
        live = Token.objects.filter(revoked_at=None, user__is_active=True).select_related("user")
        if (found := live.filter(sha256=Token.digest(token)).first()) is None:
            return None
        now = timezone.now()
        minute = now.replace(second=0, microsecond=0)
        # One statement counts the request and refuses it, so simultaneous ones cannot slip by.
        spent = {"minute": minute, "requests_in_minute__gte": settings.API_REQUESTS_PER_MINUTE}
        count = Case(When(minute=minute, then=F("requests_in_minute") + 1), default=1)
        if (
            not Token.objects.filter(pk=found.pk)
            .exclude(**spent)
            .update(requests_in_minute=count, minute=minute)
        ):
            raise Throttled(60 - now.second)
        request.user = found.user
        return found.user


def changes(operation: Callable[..., Any]) -> Callable[..., Any]:
    """Mark an operation that writes: it needs a consultant, is one transaction, and is audited."""

    @wraps(operation)
    def guarded(request: Request, *args: Any, **kwargs: Any) -> Any:
        require(request.user, Role.CONSULTANT)
        with transaction.atomic(), set_actor(request.user):
            return operation(request, *args, **kwargs)

    return guarded
