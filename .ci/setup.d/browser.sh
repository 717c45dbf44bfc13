# The browser in which BrowserTest opens a report. Sourced by .ci/run.
need chromium chromium
