"""Start `eserciziario lab` on a folder, and drive it."""

import json
import os
import socket
import subprocess
import time
import urllib.request
from contextlib import contextmanager, suppress

TOKEN = "prova"
_SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}


@contextmanager
def running_lab(program, folder, scratch):
    """The server's address, while `program` (the command, as a list) serves the folder."""
    for name, values in _SETTINGS.items():
        path = scratch / f"settings/@jupyterlab/{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values))
    places = ("JUPYTER_DATA", "JUPYTER_CONFIG", "JUPYTERLAB_WORKSPACES")
    env = os.environ | {f"{place}_DIR": str(scratch / place) for place in places}
    env["JUPYTERLAB_SETTINGS_DIR"] = str(scratch / "settings")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    options = [f"--port={port}", f"--IdentityProvider.token={TOKEN}", "--expose-app-in-browser"]
    options += ["--no-browser", "--ip=127.0.0.1", "--LabApp.extension_manager=readonly"]
    log, address = scratch / "lab.log", f"http://127.0.0.1:{port}"
    with log.open("w") as output:
        command = [*program, "lab", folder, *options]
        server = subprocess.Popen(command, env=env, cwd=scratch, stdout=output, stderr=output)
    try:
        deadline = time.monotonic() + 120
        while not _answers(address):
            assert server.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        yield address
    finally:
        server.terminate()
        # With a page still connected, the server may stop its kernels and then fail to exit.
        with suppress(subprocess.TimeoutExpired):
            server.wait(10)
        server.kill()
        server.wait()


def _answers(address):
    with suppress(OSError):
        return urllib.request.build_opener(urllib.request.ProxyHandler({})).open(f"{address}/api")
    return False


def run_all(page, address, notebook):
    page.set_default_timeout(120_000)
    page.goto(f"{address}/lab/tree/{notebook}?token={TOKEN}")
    page.wait_for_function(
        """name => {
          const context = window.jupyterapp?.shell.currentWidget?.sessionContext;
          return context?.path === name && context.session?.kernel?.status === "idle";
        }""",
        arg=notebook,
    )
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => {})")
