"""What is done around every request: health, the log, the audit trail, and passing faults."""

import logging
import time
from collections.abc import Callable
from functools import partial
from typing import Any

from auditlog.cid import correlation_id
from auditlog.middleware import AuditlogMiddleware
from django.db import Error, connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.deprecation import MiddlewareMixin

from .common.stack import with_room
from .common.trouble import Trouble, trouble_of
from .failures import as_json, disk_is_full, is_for_the_api, response_to

logger = logging.getLogger("radhaz.requests")
Handler = Callable[[HttpRequest], HttpResponse]

_MAX_CORRELATION_ID = 255


def give_room(get_response: Handler) -> Handler:
    return partial(with_room, get_response)


def health_check(get_response: Handler) -> Handler:
    """Answer /healthz first, since a probe has no public host name and speaks no TLS.

    The broker is left out: the site works without it, and jobs wait in the database.
    """

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path_info != "/healthz":
            return get_response(request)
        try:
            with connection.cursor() as cursor:
                cursor.execute("SELECT 1")
        except Error as error:
            if trouble_of(error) is not Trouble.DISK_FULL:
                return JsonResponse({"status": "database unavailable"}, status=503)
        else:
            if not disk_is_full():
                return JsonResponse({"status": "ok"})
        return JsonResponse({"status": "disk full"}, status=503)

    return middleware


def json_for_the_api(get_response: Handler) -> Handler:
    """Give the API's shape to the errors that Django answers before the API is reached."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if response.status_code >= 400 and is_for_the_api(request.path_info):
            return as_json(response)
        return response

    return middleware


class TroubleMiddleware(MiddlewareMixin):
    """Explain a view's passing fault, which is no bug and needs no traceback in the log."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return response_to(request, error)


class AuditMiddleware(AuditlogMiddleware):
    """Keeps a header that the audit trail's columns cannot hold from failing a save."""

    def get_extra_data(self, request: HttpRequest) -> dict[str, Any]:
        if given := correlation_id.get():
            correlation_id.set(given.replace("\0", "")[:_MAX_CORRELATION_ID])
        # The address is not recorded, so its port is of no use.
        return dict(super().get_extra_data(request), remote_port=None)


def log_request(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        started = time.monotonic()
        response = get_response(request)
        if match := request.resolver_match:
            # The route, not the path: some paths hold a one-time token.
            facts = {
                "method": request.method,
                "route": f"/{match.route}",
                "id": match.kwargs.get("pk"),
                "status": response.status_code,
                "user": _user_id(request),
                "ms": round((time.monotonic() - started) * 1000),
            }
            logger.info("request", extra=facts)
        return response

    return middleware


def _user_id(request: HttpRequest) -> int | None:
    try:
        return request.user.pk
    except Error:
        return None


def log_in_again(get_response: Handler) -> Handler:
    """Refuse a background request whose session has ended, so that the form stays as typed."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.headers.get("HX-Request") and not request.user.is_authenticated:
            return HttpResponse(status=401)
        return get_response(request)

    return middleware
