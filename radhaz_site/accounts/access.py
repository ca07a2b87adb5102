"""Who may open a view. Middleware already requires a login wherever one is not waived."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django_htmx.middleware import HtmxDetails

from .models import Role, User

View = Callable[..., HttpResponseBase]


class Request(HttpRequest):
    """For annotations: a request that has passed the middleware."""

    user: User
    htmx: HtmxDetails


def require(user: User, role: Role) -> None:
    if not user.has_role(role):
        raise PermissionDenied(f"This needs the {role} role, and yours is {user.role}.")


def _needs(role: Role) -> Callable[[View], View]:
    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: Request, *args: Any, **kwargs: Any) -> HttpResponseBase:
            require(request.user, role)
            return view(request, *args, **kwargs)

        return guarded

    return decorate


for_consultants = _needs(Role.CONSULTANT)
for_administrators = _needs(Role.ADMINISTRATOR)
