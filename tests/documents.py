"""Read back what the product wrote."""

from io import BytesIO

import pypdfium2


def pdf_pages(content):
    """Return each page's text, with its spacing made plain."""
    document = pypdfium2.PdfDocument(BytesIO(content))
    try:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]
    finally:
        document.close()


def pdf_text(content):
    return " ".join(pdf_pages(content))


def body(response):
    assert response.status_code == 200
    return response.getvalue()
