"""Times a Jupyter kernel through jupyter_client, as any front end sees it."""
import json
import os
import statistics
import sys
import tempfile
import time
from queue import Empty

from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import KernelManager


def connect(manager):
    """A client whose iopub socket is known to receive. Asks often, so that the asking adds little to the time."""
    client = manager.blocking_client()
    client.start_channels(hb=False)
    while True:
        client.kernel_info()
        try:
            client.get_iopub_msg(timeout=0.05)
            return client
        except Empty:
            pass


def run(client, code):
    """The number that the cell shows."""
    request, shown = client.execute(code), ""
    while True:
        message = client.get_iopub_msg(timeout=300)
        content = message["content"]
        if message["parent_header"].get("msg_id") != request:
            continue
        if content.get("execution_state") == "idle":
            return float(shown)
        shown += content.get("text") or content.get("data", {}).get("text/plain", "")


def session(job):
    manager = KernelManager()
    manager._kernel_spec = KernelSpec(argv=job["argv"], language="any", display_name="timed")
    started = time.perf_counter()
    manager.start_kernel(cwd=folder, stdout=sys.stderr, env={**os.environ, "NO_COLOR": "1", "FORCE_COLOR": "0"})
    client = connect(manager)
    try:
        answer = run(client, job["first"])
        times = [time.perf_counter() - started] if not job["cells"] else []
        for code in job["cells"]:
            started = time.perf_counter()
            answer = run(client, code)
            times.append(time.perf_counter() - started)
        return statistics.median(times), answer
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


job = json.load(sys.stdin)
with tempfile.TemporaryDirectory() as folder:
    seconds, answer = statistics.median_low(session(job) for _ in range(job["sessions"]))
print(json.dumps({"seconds": seconds, "answer": answer}))
