import gc

from hypothesis import settings as hypothesis_settings

hypothesis_settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=150, database=None
)
hypothesis_settings.load_profile("seeded")

pytest_plugins = ["tests.firm"]


def pytest_collection_finish():
    """Spare the garbage collector from going through every module and test, again and again."""
    gc.freeze()
    gc.set_threshold(100_000)
