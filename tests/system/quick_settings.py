"""The product's settings, but half a second for each password would slow the tests by a tenth."""

from django.contrib.auth.hashers import PBKDF2PasswordHasher

from radhaz_site.settings import *  # noqa: F403

PBKDF2PasswordHasher.iterations = 1
