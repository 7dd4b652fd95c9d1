"""Processes that start at once, since they are forked from a server that has imported the stack."""

import multiprocessing
import os
import sys

from wavecf.cli.main import run

if "forkserver" in multiprocessing.get_all_start_methods():
    QUICK = multiprocessing.get_context("forkserver")
    QUICK.set_forkserver_preload(["pytest", "wavecf.api", "wavecf.cli.running", "wavecf.readers.files"])
else:
    QUICK = multiprocessing.get_context("spawn")


def exit_statuses(commands, *, store_steps=None):
    """Runs them all at the same time. With `store_steps`, each is killed when it has touched the store so often."""
    running = [QUICK.Process(target=_command, args=(words, store_steps)) for words in commands]
    for process in running:
        process.start()
    for process in running:
        process.join()
    return [process.exitcode for process in running]


def _command(words, steps_left):
    def count(event, arguments):
        nonlocal steps_left
        if event in ("open", "os.rename", "os.remove") and ".wavecf" in str(arguments[0]):
            steps_left -= 1
            if steps_left < 0:
                os.kill(os.getpid(), 9)

    if steps_left is not None:
        sys.addaudithook(count)
    sys.exit(run([*words, "--quiet"]))
