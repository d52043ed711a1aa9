"""The dashboard in real browsers: from an edit to redrawn charts, alone and with ten at once.

The browsers run on this machine too, and take their share of its cores. Needs Chromium.
"""

import argparse
import statistics
import sys
from pathlib import Path

import psutil
from measure import report
from playwright.sync_api import Browser, Page

from windworth import load_project, simulate
from windworth.formatting import money

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from tests.browser import driver

# Timed inside the page, from the key press to the end of the script and the last change to a chart.
WATCH = """() => {
    const app = document.querySelector('[data-testid="stApp"]');
    window.edit = {};
    addEventListener('keydown', event => {
        if (event.key === 'Enter') window.edit = {begun: performance.now()};
    }, true);
    new MutationObserver(() => {
        edit.ended = app.dataset.testScriptState === 'notRunning' ? performance.now() : null;
    }).observe(app, {attributeFilter: ['data-test-script-state']});
    new MutationObserver(changes => {
        if (changes.some(change => change.target.closest?.('.js-plotly-plot')))
            edit.drawn = performance.now();
    }).observe(app, {childList: true, subtree: true});
}"""
SECONDS = """() => {
    const last = Math.max(edit.ended, edit.drawn);
    return edit.ended && edit.drawn && performance.now() - last > 700 && (last - edit.begun) / 1000;
}"""


def visitor(chromium: Browser, address: str) -> Page:
    page: Page = driver.new_page(chromium, address)
    page.set_default_timeout(600_000)
    page.evaluate(WATCH)
    return page


def on_overview(chromium: Browser, address: str) -> Page:
    return driver.click(visitor(chromium, address), "Name and settings")


def edit_together(pages: list[Page], label: str, values: list[int]) -> list[float]:
    """Seconds until each page has redrawn."""
    boxes = [page.locator(f'input[aria-label^="{label}"]').first for page in pages]
    for box, value in zip(boxes, values, strict=True):
        box.fill(str(value))
    for page in pages:
        page.keyboard.press("Enter")
    return [page.wait_for_function(SECONDS, polling=200).json_value() for page in pages]


def server_process() -> psutil.Process:
    return next(child for child in psutil.Process().children() if "windworth" in child.cmdline())


def alone(chromium: Browser, address: str, edits: int) -> None:
    for name, page, label in (
        ("Overview, a new seed", on_overview(chromium, address), "Seed"),
        ("LIDAR policy, a new stay", visitor(chromium, f"{address}/lidar_policy"), "Stay"),
    ):
        busy = sum(server_process().cpu_times()[:2])
        times = [edit_together([page], label, [10 + step])[0] for step in range(edits)]
        busy = sum(server_process().cpu_times()[:2]) - busy
        report(f"{name}: seconds to redrawn charts, median", statistics.median(times), at_most=1)
        report(f"{name}: the server's CPU seconds for an edit", busy / edits)
        page.context.close()


def together(chromium: Browser, address: str, browsers: int, rounds: int) -> None:
    """Every edit is a seed that nobody has run, so no result comes from the cache."""
    pages = [on_overview(chromium, address) for _ in range(browsers)]
    times: list[float] = []
    megabytes, wrong, errors = [], 0, 0
    for turn in range(rounds):
        seeds = [1000 * (turn + 1) + index for index in range(browsers)]
        times += edit_together(pages, "Seed", seeds)
        megabytes.append(server_process().memory_info().rss / 2**20)
        for page, seed in zip(pages, seeds, strict=True):
            own = simulate(load_project("offshore", {"simulation.seed": seed})).baseline.npv.mean()
            wrong += driver.figure(page, "NPV") != money(own, "USD")
            errors += page.locator("[data-testid=stException], [data-testid$=ContentError]").count()
    name = f"{browsers} browsers at once, {rounds} edits each"
    report(f"{name}: seconds to redrawn charts, median", statistics.median(times))
    report(f"{name}: the same, slowest", max(times))
    report(f"{name}: NPVs that are not the browser's own", wrong, at_most=0)
    report(f"{name}: errors on the pages", errors, at_most=0)
    report(f"{name}: addresses shared", browsers - len({page.url for page in pages}), at_most=0)
    print("The server's MB after each round:", *(f"{size:.0f}" for size in megabytes))
    growth = megabytes[-1] / megabytes[2 * len(megabytes) // 3 - 1]
    report("Memory at the end over memory two thirds of the way", growth, at_most=1.1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edits", type=int, default=9, help="by one browser alone")
    parser.add_argument("--browsers", type=int, default=10, help="0 leaves this part out")
    parser.add_argument("--rounds", type=int, default=12, help="the cache fills in about seven")
    options = parser.parse_args()
    with driver.server() as address, driver.browser() as chromium:
        if options.edits:
            alone(chromium, address, options.edits)
        if options.browsers:
            together(chromium, address, options.browsers, options.rounds)


if __name__ == "__main__":
    main()
