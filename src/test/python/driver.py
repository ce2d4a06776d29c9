"""Starts a kernel and runs cells through jupyter_client, for the measurements in this folder."""

import contextlib
import subprocess

from jupyter_client.manager import KernelManager

PATIENCE = 120


@contextlib.contextmanager
def kernel(name, **options):
    """Yields a ready client of the kernel of this name."""
    manager = KernelManager(kernel_name=name, **options)
    manager.start_kernel(stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    client = manager.client()
    try:
        client.start_channels()
        client.wait_for_ready(PATIENCE)
        yield client
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def run(client, code):
    """Runs a cell that must succeed, and returns the MIME bundles that it showed."""
    bundles = []

    def keep(message):
        if "data" in message["content"]:
            bundles.append(message["content"]["data"])

    reply = client.execute_interactive(code, output_hook=keep, allow_stdin=False, timeout=PATIENCE)["content"]
    if reply["status"] != "ok":
        raise RuntimeError(f"{code}\n{reply.get('ename')}: {reply.get('evalue')}")
    return bundles
