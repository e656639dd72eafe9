import subprocess
import sys

# Python drops an interrupt that lands in a finaliser, and Qt one that lands in its callbacks.
PROGRAM = """
import io, queue, signal, threading, time
from pottsviz.drawing.export.helper_main import _listen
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


def test_a_helper_is_interrupted_again_if_the_first_time_was_lost():
    ended = subprocess.run(
        [sys.executable, "-c", PROGRAM], capture_output=True, text=True, check=False
    )
    assert ended.stdout.strip() == "tidied up"
