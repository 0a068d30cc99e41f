"""Just enough of the WebDriver protocol to press keys in Debian's Chromium."""

import json
import re
import shutil
import subprocess
from contextlib import closing, contextmanager
from http.client import HTTPConnection

LEFT, RIGHT, HOME, END = "\ue012", "\ue014", "\ue011", "\ue010"

is_installed = bool(shutil.which("chromium") and shutil.which("chromedriver"))


class Browser:
    def __init__(self, port):
        self._port, self._session = port, "/session"
        flags = ["--headless", "--no-sandbox", "--disable-dev-shm-usage", "--window-size=1250,900"]
        # No name resolves: the page has to work offline.
        flags += ["--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server"]
        options = {"goog:chromeOptions": {"binary": shutil.which("chromium"), "args": flags}}
        self._session += "/" + self.send("", capabilities={"alwaysMatch": options})["sessionId"]

    def send(self, command, method="POST", **body):
        with closing(HTTPConnection("127.0.0.1", self._port, timeout=120)) as connection:
            connection.request(method, self._session + command, json.dumps(body))
            response = connection.getresponse()
            value = json.load(response)["value"]
        assert response.status == 200, value
        return value

    def evaluate(self, expression):
        return self.send("/execute/sync", script=f"return {expression}", args=[])

    def press(self, key):
        strokes = [{"type": kind, "value": key} for kind in ("keyDown", "keyUp")]
        self.send("/actions", actions=[{"type": "key", "id": "keyboard", "actions": strokes}])

    def click(self, selector):
        (element,) = self.send("/element", using="css selector", value=selector).values()
        self.send(f"/element/{element}/click")


@contextmanager
def chromium():
    with subprocess.Popen(
        ["chromedriver", "--port=0"], stdout=subprocess.PIPE, text=True
    ) as driver:
        try:
            ports = (re.search(r"successfully on port (\d+)", line) for line in driver.stdout)
            browser = Browser(int(next(filter(None, ports))[1]))
            try:
                yield browser
            finally:
                browser.send("", "DELETE")
        finally:
            driver.terminate()
