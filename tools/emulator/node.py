"""The Node.js process that runs the emulator, and the calls into it."""

import atexit
import hashlib
import json
import os
import shutil
import subprocess
import tempfile
from base64 import b64encode
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from glasstty.errors import UserError
from glasstty_pc.image.runtimes import cache_folder

from .models import RP2350, Model

SOURCES = Path(__file__).parent / "js"

Times = NDArray[np.float64]
Values = NDArray[np.int32]
Sink = Callable[[Times, Values], None]


class ChipError(Exception):
    """The emulated chip faulted, or did not do something in time."""


def find_program(name: str) -> str:
    path = shutil.which(name)
    if path is None:
        raise UserError(f"the emulated chip needs {name}: install Node.js 18 or later")
    return path


def install_packages() -> Path:
    """Return the cached folder of js/package.json's packages, filling it on first use."""
    manifest = (SOURCES / "package.json").read_bytes()
    folder = cache_folder() / f"node-{hashlib.sha256(manifest).hexdigest()[:12]}"
    if folder.exists():
        return folder
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
        staged = Path(scratch, "packages")
        staged.mkdir()
        (staged / "package.json").write_bytes(manifest)
        command = [find_program("npm"), "install", "--ignore-scripts", "--no-audit", "--no-fund"]
        done = subprocess.run(command, cwd=staged, capture_output=True, text=True)
        if done.returncode:
            cause = done.stderr.strip().partition("\n")[0]
            raise UserError(f"npm could not install the emulator's packages: {cause}")
        try:
            staged.rename(folder)
        except OSError:
            if not folder.exists():  # otherwise another process was quicker
                raise
    return folder


def compile_core(packages: Path, model: Model) -> Path:
    """Return js/core.ts as WebAssembly for this chip, compiling it on first use."""
    source = SOURCES / "core.ts"
    text = b"".join(path.read_bytes() for path in sorted(SOURCES.glob("*.ts")))
    compiled = packages / f"{model.name}-{hashlib.sha256(text).hexdigest()[:12]}.wasm"
    if not compiled.exists():
        compiler = packages / "node_modules/assemblyscript/bin/asc.js"
        with tempfile.TemporaryDirectory(dir=packages) as scratch:
            staged = Path(scratch, "core.wasm")
            options = ["-O2", "--runtime", "stub", "--importMemory", "--importTable"]
            options += ["--use", f"M33={int(model is RP2350)}", "--outFile", str(staged)]
            command = [find_program("node"), str(compiler), source.name, *options]
            done = subprocess.run(command, cwd=SOURCES, capture_output=True, text=True)
            if done.returncode:
                raise ChipError(f"{source} does not compile:\n{done.stderr}")
            staged.replace(compiled)
    return compiled


def _encode(data: bytes) -> str:
    return b64encode(data).decode()


class _Process:
    """Runs js/main.js. One chip of a kind after another uses it, which spares its warming up."""

    def __init__(self, model: Model) -> None:
        self.model = model
        packages = install_packages()
        paths = (SOURCES / "main.js", packages, compile_core(packages, model))
        command = [find_program("node"), *map(str, paths), model.name]
        self.child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self.child.stdin
        assert self.child.stdout
        self.requests, self.replies = self.child.stdin, self.child.stdout
        self.is_sound = True  # unless a call has failed, or was cut short

    def end(self) -> None:
        self.child.kill()
        self.child.wait()
        self.replies.close()
        with suppress(BrokenPipeError):
            self.requests.close()


_idle: list[_Process] = []
os.register_at_fork(after_in_child=_idle.clear)


@atexit.register
def end_idle_processes() -> None:
    while _idle:
        _idle.pop().end()


def _take_process(model: Model) -> _Process:
    for process in reversed(_idle):
        if process.model is model:
            _idle.remove(process)
            return process
    return _Process(model)


class Node:
    """Calls the functions in js/main.js, and hands the logs in each reply to their sinks."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self._process: _Process | None = _take_process(model)
        self._sinks: list[Sink] = []
        self.cycles = 0

    def to_ms(self, cycles: Times) -> Times:
        return cycles / self.model.cycles_per_ms

    def add_sink(self, sink: Sink) -> int:
        """Return the number of a new log, whose times (in cycles) and values go to `sink`."""
        self._sinks.append(sink)
        return len(self._sinks) - 1

    def call(self, name: str, *arguments: object) -> Any:
        if not (process := self._process):
            raise ChipError("the chip has been closed")
        request = json.dumps([name, *arguments], default=_encode).encode() + b"\n"
        was_sound, process.is_sound = process.is_sound, False
        with suppress(BrokenPipeError):
            process.requests.write(request)
            process.requests.flush()
        line = process.replies.readline()
        if not line:
            raise ChipError(f"the emulator ended with status {process.child.wait()}")
        reply = json.loads(line)
        self.cycles = reply["time"]
        # Read everything first: a sink may raise.
        logs = [(log, process.replies.read(12 * count), count) for log, count in reply["logs"]]
        process.is_sound = was_sound and "error" not in reply
        for log, data, count in logs:
            times = np.frombuffer(data, np.float64, count)
            self._sinks[log](times, np.frombuffer(data, np.int32, count, 8 * count))
        if "error" in reply:
            raise ChipError(reply["error"])
        return reply.get("result")

    def status(self, name: str) -> Any:
        return self.call("status")[name]

    def close(self) -> None:
        process, self._process = self._process, None
        if process and process.is_sound:
            _idle.append(process)
        elif process:
            process.end()
