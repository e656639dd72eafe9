import os
import pickle
import subprocess
import sys

from waiting import wait_until

from pottsviz.drawing.export import render_process as render_process
from pottsviz.drawing.export.render_process_messages import RenderRequest, send

# Python drops an interrupt that lands in a finaliser, and Qt one that lands in its callbacks.
PROGRAM = """
import io, queue, signal, threading, time
from pottsviz.drawing.export.render_process_main import _listen
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    try:
        threading.Thread(target=_listen, args=(io.BytesIO(), queue.SimpleQueue()), daemon=True).start()
        while True:
            time.sleep(0.01)
    except KeyboardInterrupt:
        pass
    while True:
        time.sleep(0.01)
except KeyboardInterrupt:
    print("tidied up")
"""


def test_a_render_process_is_interrupted_again_if_the_first_time_was_lost():
    ended = subprocess.run(
        [sys.executable, "-c", PROGRAM], capture_output=True, text=True, check=False
    )
    assert ended.stdout.strip() == "tidied up"


SLOW_TO_TIDY_UP = """
import os, time
try:
    open("scratch", "w").close()
    while True:
        time.sleep(0.01)
finally:
    for _ in range(12):
        time.sleep(0.1)
    os.remove("scratch")
"""


def test_a_render_process_is_not_interrupted_while_it_tidies_up(tmp_path):
    request = RenderRequest(exec, (SLOW_TO_TIDY_UP, {}), str(tmp_path), dict(os.environ))
    cancelled = render_process._RenderProcess()
    with cancelled.log:
        send(cancelled.requests, pickle.dumps(request))
        wait_until((tmp_path / "scratch").exists)
        cancelled.stop()
    assert not list(tmp_path.iterdir())
