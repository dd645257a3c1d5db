"""Timing whole commands. The best of several turns counts."""
import os
import subprocess
import time


def run(*command):
    """Returns the seconds and the peak resident bytes."""
    started = time.perf_counter()
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, command
    return time.perf_counter() - started, usage.ru_maxrss * 1024


def best(*command, turns=3, budget=10):
    """The least seconds and bytes; a slow command gets fewer turns."""
    results = []
    while len(results) < turns and sum(seconds for seconds, _ in results) < budget:
        results.append(run(*command))
    return tuple(map(min, zip(*results)))
