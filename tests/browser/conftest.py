import os

import pytest

from tests.browser.driver import browser, chromium_path


def require(found, reason):
    """Skips for want of a program, except in CI, which installs them all."""
    if not found:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)
    return found


@pytest.fixture(scope="module")
def chromium():
    """A running headless browser."""
    require(chromium_path(), "needs Chromium on PATH, or its path in CHROMIUM")
    with browser() as running:
        yield running
