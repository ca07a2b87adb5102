import zipfile
from io import BytesIO

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from calculations.importing import apply_import, plan_import
from calculations.models import Analysis, Antenna, Band, SheetUpload, Study
from filings.models import Batch
from tests.documents import body, pdf_text
from tests.firm import MITIGATED, logged_in
from tests.stations import DATA


@pytest.fixture
def start(consultant):
    content = (DATA / "stations.csv").read_bytes().replace(b"truck-2.4m-ku", b"../truck")
    upload = SheetUpload.objects.create(
        owner=consultant.user,
        file_name="five.csv",
        content=content,
        choices={"operator": "Example Co."},
    )
    apply_import(upload, plan_import(upload), consultant.user)

    def start(values=MITIGATED, query=f"upload={upload.pk}"):
        consultant.post(f"{reverse('batch_new')}?{query}", {"label": "Exhibit Z"} | values)
        return Batch.objects.first()

    return start


def download(client, batch):
    response = client.get(reverse("batch_download", args=[batch.pk]))
    assert response.streaming
    archive = zipfile.ZipFile(BytesIO(body(response)))
    head, *rows = load_workbook(BytesIO(archive.read("Summary.xlsx"))).active.values
    return archive, [dict(zip(head, row, strict=True)) for row in rows]


def test_a_batch_ends_in_a_zip_of_exhibits_and_a_summary(consultant, start, queue):
    batch = start()
    queue.run(at_most=2)
    assert (
        "2 of 5 done"
        in consultant.get(batch.get_absolute_url(), headers={"HX-Request": "true"}).text
    )
    queue.run()
    archive, rows = download(consultant, batch)
    assert archive.namelist() == [*(row["file"] for row in rows), "Summary.xlsx"]
    assert (rows[2]["general_safe_distance_m"], rows[3]["file"]) == (19.7, "truck.pdf")
    text = pdf_text(archive.read("truck.pdf"))
    assert "25.80 mW/cm²" in text and "Exhibit Z" in text and "With the measures" in text


def test_cancel_stops_the_rest_which_can_be_resumed(consultant, start, queue):
    batch = start()
    url = reverse("batch_cancel", args=[batch.pk])
    queue.run(at_most=2)
    assert logged_in("consultant", "other").post(url).status_code == 403
    consultant.post(url)
    queue.run()
    assert [row["status"] for row in download(consultant, batch)[1]] == ["done"] * 2 + [
        "canceled"
    ] * 3
    consultant.post(url, {"resume": ""})
    queue.run()
    assert batch.progress()["done"] == 5


def test_a_second_batch_freezes_only_what_changed_and_keeps_the_measures(start, queue):
    start()
    queue.run()
    Band.objects.filter(power_w=450).update(power_w=400)
    start({"label": "Another"}, "q=example")
    queue.run()
    assert (Study.objects.count(), Analysis.objects.count(), Analysis.objects.first().verdict) == (
        5,
        6,
        "mitigated",
    )


def test_one_bad_antenna_fails_alone_with_its_reason(consultant, start, queue):
    Antenna.objects.filter(diameter_m=13).update(diameter_m=1.3)
    batch = start()
    queue.run()
    assert (batch.progress()["done"], Study.objects.count()) == (4, 4)
    assert "too high" in consultant.get(batch.get_absolute_url()).text
    assert "too high" in download(consultant, batch)[1][4]["error"]
