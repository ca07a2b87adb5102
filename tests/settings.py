"""The product's settings, kept away from the user's own data and broker."""

import atexit
import os
import shutil
import sys
import tempfile

# With no bytecode kept, each of the tests' many processes would compile the project again.
sys.dont_write_bytecode = False
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)

# The tests fill the cores already, and numpy's idle threads would spin on them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# glibc would give each large array's memory back at once, and fault it in again for the next.
os.environ.setdefault("MALLOC_TOP_PAD_", str(2**25))
os.environ.setdefault("MALLOC_MMAP_THRESHOLD_", str(2**25))

_scratch = tempfile.mkdtemp(prefix="radhaz-tests-")
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)
os.environ["RADHAZ_DATA_DIR"] = _scratch
for _name in ("EMAIL_URL", "RADHAZ_HTTPS", "CELERY_BROKER_URL"):
    os.environ.pop(_name, None)

from radhaz_site.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Otherwise each test's client would index every static file first.
WHITENOISE_AUTOREFRESH = True
