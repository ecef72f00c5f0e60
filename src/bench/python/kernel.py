"""Times Java calls where users make them: in the Lloyd kernel."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from jupyter_client.manager import start_new_kernel


class Kernel:
    def __init__(self, client: Any) -> None:
        self.client = client

    def run(self, code: str) -> str:
        """What the cell prints. A cell that fails ends the benchmark."""
        messages: list[Any] = []
        reply = self.client.execute_interactive(code, output_hook=messages.append)["content"]
        if reply["status"] != "ok":
            sys.exit(f"{code}\nfailed: {reply['evalue']}")
        return "".join(message["content"]["text"] for message in messages if message["msg_type"] == "stream")

    def number(self, expression: str) -> float:
        return float(self.run(f"System.out.print({expression});"))

    def seconds(self, statements: str) -> float:
        """Without the time that the kernel takes to compile the cell, which every cell pays."""
        timed = f"long start = System.nanoTime(); {statements}; System.out.print((System.nanoTime() - start) / 1e9);"
        return float(self.run(f"{{ {timed} }}"))


@contextmanager
def fresh_kernel() -> Iterator[Kernel]:
    manager, client = start_new_kernel(kernel_name="lloyd", stderr=subprocess.DEVNULL)
    try:
        yield Kernel(client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel()
