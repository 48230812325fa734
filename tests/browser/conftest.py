"""Real-browser tests, on the Chromium, Chrome or Edge that is already installed."""

import os
import shutil

import pytest
from playwright.sync_api import Error, sync_playwright

from layoutweb.cases import library


def launch(playwright):
    found = filter(None, map(shutil.which, ("chromium", "chromium-browser")))
    options = [{"executable_path": path} for path in found]
    for option in (*options, {"channel": "chrome"}, {"channel": "msedge"}):
        try:
            return playwright.chromium.launch(**option)
        except Error:
            continue
    stop = pytest.fail if os.environ.get("CI") else pytest.skip
    stop("No Chromium, Chrome or Edge was found.")


@pytest.fixture(scope="package")
def browser():
    # Playwright keeps an event loop in this thread, which Django takes for asynchronous code.
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        browser = launch(playwright)
        yield browser
        browser.close()


@pytest.fixture
def visit(browser, live_server, transactional_db):
    """Opens the home page. The test fails on a console error or a request to another host."""
    library.load_bundled()
    contexts, faults = [], []

    def note_request(request):
        if not request.url.startswith((live_server.url, "data:", "blob:")):
            faults.append(request.url)

    def open_home(locale="en-US", width=1280, **options):
        viewport = {"width": width, "height": 900}
        context = browser.new_context(
            base_url=live_server.url, locale=locale, viewport=viewport, **options
        )
        contexts.append(context)
        context.on("console", lambda entry: entry.type == "error" and faults.append(entry.text))
        context.on("weberror", lambda error: faults.append(str(error.error)))
        context.on("request", note_request)
        page = context.new_page()
        page.goto("/")
        return page

    yield open_home
    for context in contexts:
        context.close()
    assert not faults
