"""The health check, the request log, and an expired session under htmx."""

import logging
import time
from collections.abc import Callable

from django.db import Error, connection
from django.http import HttpRequest, HttpResponse, JsonResponse

logger = logging.getLogger("radhaz.requests")
Handler = Callable[[HttpRequest], HttpResponse]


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
        except Error:
            return JsonResponse({"status": "database unavailable"}, status=503)
        return JsonResponse({"status": "ok"})

    return middleware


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
                "user": request.user.pk,
                "ms": round((time.monotonic() - started) * 1000),
            }
            logger.info("request", extra=facts)
        return response

    return middleware


def log_in_again(get_response: Handler) -> Handler:
    """Refuse a background request whose session has ended, so that the form stays as typed."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.headers.get("HX-Request") and not request.user.is_authenticated:
            return HttpResponse(status=401)
        return get_response(request)

    return middleware
