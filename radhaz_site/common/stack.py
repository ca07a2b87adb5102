"""Room on Python's stack for deeply nested work, such as rendering templates.

CPython keeps its frames in blocks of 16 kB. It asks the system for a block each time a call runs
over the end of one, and gives it back on return: hundreds of times for one page, at a sixth of its
cost. A frame that declares a great size gets a block of twice that, which its callees then share.
See CPython's issue 142183.
"""

from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")


def with_room(function: Callable[..., T], *args: Any) -> T:
    """Return `function(*args)`."""
    return function(*args)


with_room.__code__ = with_room.__code__.replace(co_stacksize=2**15)
