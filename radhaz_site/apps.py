import logging

from django.apps import AppConfig, apps
from django.conf import settings
from django.db.models.signals import post_migrate, pre_migrate


class SiteConfig(AppConfig):
    name = "radhaz_site"

    def ready(self) -> None:
        from . import celery, frozen  # noqa: F401 (importing the app makes it the default)

        if settings.JSON_LOGS:
            logging.captureWarnings(True)  # Python would print them between the JSON lines.

        # The signals come once for each app with models. Any one of them will do.
        accounts = apps.get_app_config("accounts")
        pre_migrate.connect(frozen.before_migrating, sender=accounts)
        post_migrate.connect(frozen.after_migrating, sender=accounts)
