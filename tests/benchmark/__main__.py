"""The benchmark: `python -m tests.benchmark [PART ...]`. docs/benchmarks.md has its method.

RADHAZ_BENCHMARK_AGAINST names another checkout, which `live`, `load`, `large` and `large-word` then
measure in the same run. RADHAZ_BENCHMARK_SECONDS shortens `load` and `crowd`.
"""

import sys

import pytest

from . import audit, documents, editor, firm, large, sites

PARTS = {
    "exhibit": documents.exhibit,
    "lengths": documents.lengths,
    "largest": documents.largest,
    "word": documents.word,
    "analyze": documents.analyze,
    "audit": audit.ten_pages,
    "plan": sites.plan,
    "section": sites.section,
    "drag": editor.drag,
    "live": firm.live,
    "batch": firm.batch,
    "import": firm.big_import,
    "lists": firm.lists,
    "load": firm.load,
    "crowd": firm.crowd,
    "large": large.study,
    "typing": large.typing,
    "large-word": large.word,
}

if unknown := set(sys.argv[1:]) - set(PARTS):
    sys.exit(f"There is no part {unknown.pop()}. Choose from: {', '.join(PARTS)}")
for name in sys.argv[1:] or PARTS:
    print(f"\n{name}", flush=True)
    try:
        for line in PARTS[name]():
            print(f"  {line}", flush=True)
    except pytest.skip.Exception as reason:
        print(f"  Skipped. {reason}")
