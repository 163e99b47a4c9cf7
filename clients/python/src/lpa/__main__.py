"""The `lpa` command, which hands over to the bundle."""

import os
import signal
import subprocess
import sys

from . import _runtime


def main() -> None:
    arguments = sys.argv[1:]
    permissions = () if arguments[:1] == ["serve"] else ("--allow-read", "--allow-write")
    try:
        command = _runtime.command(arguments, permissions)
    except FileNotFoundError as error:
        sys.exit(f"lpa: {error}")
    if sys.platform == "win32":
        # Windows cannot replace a process. Ctrl-C reaches both, and is the child's to act on.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(command, env=_runtime.environment()))
    os.execve(command[0], command, _runtime.environment())


if __name__ == "__main__":
    main()
