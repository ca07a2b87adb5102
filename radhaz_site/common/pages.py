"""What every list, form and download shares."""

import tempfile
from collections.abc import Callable, Iterable, Sequence
from contextlib import nullcontext
from functools import wraps
from itertools import islice
from typing import Any, TypeVar

import django_filters as filters
import django_tables2 as tables
from django import forms
from django.core.paginator import EmptyPage
from django.db import transaction
from django.db.models import Model, QuerySet
from django.http import FileResponse, HttpRequest, HttpResponse, QueryDict, StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.utils.http import content_disposition_header
from django_tables2.paginators import LazyPaginator

from radhaz_site.common.exports import CONTENT_TYPES, Cells, csv_chunks, write_xlsx
from radhaz_site.common.sorting import sort_key, sorted_by
from radhaz_site.common.text import fold

M = TypeVar("M", bound=Model)

PAGE_SIZE = 25
MAX_PAGE = 100_000
Export = Callable[[QuerySet[Any]], tuple[Sequence[str], Iterable[Cells]]]


class ListTable(tables.Table):
    """Unless `sort` names a column, rows keep their list's own order, which an index serves."""

    def __init__(self, data: Any, sort: str = "", **kwargs: Any) -> None:
        model, self.sort = getattr(data, "model", None), sort
        keys = {name: sort_key(model, name) for name in self.base_columns} if model else {}
        self._keys = {name: key for name, key in keys.items() if key is not None}
        if (key := self._keys.get(sort.removeprefix("-"))) is not None:
            data = sorted_by(data, key, descending=sort.startswith("-"))
        super().__init__(data, orderable=False, template_name="parts/table.html", **kwargs)

    def headings(self) -> Iterable[tuple[Any, str, str]]:
        """Yield each column, the `sort` that a click on it asks for, and how it is sorted now."""
        for column in self.columns:
            name = column.name
            state = {name: "ascending", f"-{name}": "descending"}.get(self.sort, "")
            click = f"-{name}" if state == "ascending" else name
            yield (column, click, state) if name in self._keys else (column, "", "")

    def shown_rows(self) -> Iterable[Iterable[tuple[str, Any]]]:
        """Yield each cell after its attributes, which the library would work out for every row."""
        attributes = [column.attrs["td"].as_html() for column in self.columns]
        return (zip(attributes, row, strict=True) for row in self.paginated_rows)


def with_words(records: QuerySet[Any], words: str) -> QuerySet[Any]:
    for word in fold(words.replace("\0", "")).split()[:10]:
        records = records.filter(search__contains=word)
    return records


class SearchFilter(filters.FilterSet):
    q = filters.CharFilter(label="Search", method="find", max_length=200)

    def find(self, records: QuerySet[Any], name: str, words: str) -> QuerySet[Any]:
        return with_words(records, words)


class TickFilter(filters.Filter):
    field_class = forms.BooleanField


class RecordFilter(SearchFilter):
    archived = TickFilter(label="Archived")


def list_page(
    request: HttpRequest,
    table_class: type[ListTable],
    records: QuerySet[Any],
    *,
    filterset: type[filters.FilterSet] | None = None,
    export: Export | None = None,
    template: str = "list.html",
    **context: Any,
) -> HttpResponseBase:
    """Show a page of a list, or with ?export=csv or xlsx, send all of it."""
    if filterset:
        chosen = filterset(request.GET, records)
        records, context["filters"] = chosen.qs, chosen.form
    if request.GET.get("export") in CONTENT_TYPES:
        headers, rows = export(records) if export else _as_shown(table_class, records)
        return sheet_response(context["title"], request.GET["export"], headers, rows)
    # Counting a long list would cost more than showing a page of it.
    table = table_class(records, request.GET.get("sort", ""))
    try:
        number = min(max(1, int(request.GET.get("page", 1))), MAX_PAGE)
        table.paginate(LazyPaginator, PAGE_SIZE, number)
    except (ValueError, EmptyPage):
        table.paginate(LazyPaginator, PAGE_SIZE, 1)
    searched = any(value for name, value in request.GET.items() if name not in ("page", "sort"))
    return render(request, template, {"table": table, "searched": searched, **context})


def _as_shown(
    table_class: type[ListTable], records: QuerySet[Any]
) -> tuple[list[str], Iterable[Cells]]:
    def rows() -> Iterable[Cells]:
        remaining = records.iterator(chunk_size=500)
        while chunk := list(islice(remaining, 500)):
            yield from islice(table_class(chunk).as_values(), 1, None)

    return next(table_class(records.none()).as_values()), rows()


def sheet_response(
    name: str, kind: str, headers: Sequence[str], rows: Iterable[Cells]
) -> HttpResponseBase:
    if kind == "csv":
        return download(csv_chunks(headers, rows), f"{name}.csv", CONTENT_TYPES["csv"])
    file = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
    write_xlsx(file, headers, rows)
    file.seek(0)
    return FileResponse(
        file, as_attachment=True, filename=f"{name}.xlsx", content_type=CONTENT_TYPES["xlsx"]
    )


def download(
    content: bytes | Iterable[bytes], file_name: str, content_type: str, *, inline: bool = False
) -> HttpResponseBase:
    kind = HttpResponse if isinstance(content, bytes) else StreamingHttpResponse
    disposition = str(content_disposition_header(not inline, file_name))
    return kind(content, content_type, headers={"Content-Disposition": disposition})


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def form_page(
    request: HttpRequest,
    form: forms.BaseForm,
    title: str,
    template: str = "form.html",
    submit: str = "Save",
    **context: Any,
) -> HttpResponse:
    return render(request, template, {"form": form, "title": title, "submit": submit, **context})


def named_in_query(request: HttpRequest, name: str, model: type[M]) -> M | None:
    """Return the record whose id the query string gives under a name, if it gives one."""
    if not (pk := request.GET.get(name, "")):
        return None
    return get_object_or_404(model, pk=pk if pk.isascii() and pk.isdigit() and len(pk) < 19 else 0)


def locked(request: HttpRequest, model: type[M], pk: int) -> M:
    """Return a record to edit. A save holds it, so that its check for staleness stays true."""
    records = model._default_manager.all()
    return get_object_or_404(
        records.select_for_update(no_key=True) if request.method == "POST" else records, pk=pk
    )


def atomic_on_post(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    """Make a save one transaction. On SQLite that takes the write lock, which a GET must not."""

    @wraps(view)
    def wrapped(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        with transaction.atomic() if request.method == "POST" else nullcontext():
            return view(request, *args, **kwargs)

    return wrapped
