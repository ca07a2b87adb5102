import gc

import pytest
from hypothesis import settings as hypothesis_settings

hypothesis_settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=150, database=None
)
hypothesis_settings.load_profile("seeded")

pytest_plugins = ["tests.firm"]


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """Start with the slow tests, so that no core is left waiting for one at the end."""
    items.sort(key=lambda item: not item.nodeid.startswith(("tests/browser", "tests/system")))


def pytest_collection_finish():
    """Spare the garbage collector from going through every module and test, again and again."""
    gc.freeze()
    gc.set_threshold(100_000)
