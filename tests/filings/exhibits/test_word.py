import re
import zipfile
from collections import Counter
from dataclasses import replace
from io import BytesIO

import docx
import pytest
from reportlab.graphics.shapes import Drawing

from calculations.study.inputs import Applicant
from calculations.study.samples import SAMPLES
from calculations.study.snapshot import take_snapshot
from filings.exhibits import word
from filings.exhibits.compose import Imprint, compose
from filings.exhibits.outline import Figure
from filings.exhibits.pdf import typeset
from tests.documents import pdf_text
from tests.firm import NASTY


def decimals(text):
    return Counter(re.findall(r"\d[\d,]*\.\d+", text))


@pytest.mark.parametrize("inputs", SAMPLES, ids=lambda inputs: inputs.antennas[0].name)
def test_word_and_pdf_carry_the_same_numbers(inputs):
    snapshot = take_snapshot(inputs)
    xml = zipfile.ZipFile(BytesIO(word.render_docx(snapshot))).read("word/document.xml").decode()
    # Word has the figures as pictures, so the PDF is set without their text.
    outline = compose(snapshot, Imprint())
    outline.blocks = [
        replace(b, drawing=Drawing(1, 1)) if isinstance(b, Figure) else b for b in outline.blocks
    ]
    in_word = decimals(re.sub("<[^>]+>", " ", xml))
    assert len(in_word) > 40
    assert in_word == decimals(pdf_text(typeset(outline)))


def test_it_has_real_parts_and_is_marked_as_a_copy():
    content = word.render_docx(take_snapshot(replace(SAMPLES[3], applicant=Applicant(name=NASTY))))
    document = docx.Document(BytesIO(content))
    assert "2  Conclusion" in [p.text for p in document.paragraphs if p.style.name == "Heading 1"]
    assert document.tables[0].cell(0, 1).text == NASTY
    assert len(document.inline_shapes) == 3
    assert len(document.element.xpath("//m:oMath")) == 11
    assert "Editable copy" in document.sections[0].header.paragraphs[0].text
