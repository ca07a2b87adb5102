from django.apps import AppConfig


class FilingsConfig(AppConfig):
    name = "filings"

    def ready(self) -> None:
        from calculations.services import version_frozen

        from .services.exhibits import order_exhibit

        version_frozen.connect(order_exhibit)
