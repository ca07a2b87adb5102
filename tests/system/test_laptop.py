"""The worker threads that run inside `serve` when there is no broker."""

import json
import signal

from tests.system.office import FLEET, SINGLE
from tests.system.processes import wait_for


def test_jobs_left_by_a_killed_process_are_done_at_the_next_start(laptop):
    laptop.open().hold(SINGLE)
    for applicant in (SINGLE, "Second Co.", "Third Co."):
        laptop.save_study(applicant)
    laptop.wait_for_states(["running", "queued", "queued"])
    laptop.web.kill()
    laptop.release()
    laptop.start_web()
    laptop.expect_exhibits(3)
    assert laptop.setup_link is None
    assert laptop.web.stop(signal.SIGTERM) == 0


def test_a_stuck_batch_holds_up_no_exhibit_and_survives_ctrl_c_and_a_kill(laptop):
    laptop.open().hold(FLEET)
    laptop.start_batch(4)
    wait_for(lambda: laptop.renders, "the batch to begin")
    laptop.save_study()
    laptop.wait_for_states(["running", "done"])
    assert laptop.renders == [FLEET, SINGLE]

    greeting = laptop.web.output
    assert (laptop.web.stop(), laptop.web.output) == (0, greeting)
    laptop.start_web()
    wait_for(lambda: laptop.renders.count(FLEET) > 1, "the batch to go on")
    laptop.web.kill()
    laptop.release()
    laptop.start_web()
    laptop.wait_for_states(["done"] * 4, "filings_batchitem")
    laptop.expect_exhibits(5)


def test_each_thread_keeps_to_its_queue_and_leaves_nothing_behind(laptop):
    found = laptop.shell("""
        import gc, json, os, queue, sqlite3, threading
        from django.db import connection
        from kombu import Message
        from kombu.transport.memory import Channel
        from radhaz_site.celery import QUEUES, app, start_embedded

        done = queue.Queue()

        @app.task(name="probe")
        def probe(name):
            connection.cursor().execute("SELECT 1")
            done.put((name, threading.current_thread().name))

        def run(count):
            for name in QUEUES * count:
                app.send_task("probe", (name,), queue=name)
            return sorted({done.get(timeout=60) for _ in QUEUES * count})

        def kept():
            gc.collect()
            messages = sum(issubclass(type(each), Message) for each in gc.get_objects())
            return messages + len(os.listdir("/dev/fd")) + threading.active_count()

        start_embedded()
        run(5)
        before = kept()
        ran = run(300)
        waiting = sum(each.qsize() for each in Channel.queues.values())
        print(json.dumps({"ran": ran, "waiting": waiting, "growth": kept() - before}))
    """)
    found = json.loads(found)
    assert (found["ran"], found["waiting"]) == ([["bulk", "bulk"], ["exhibits", "exhibits"]], 0)
    # Each thread may still have its last job in hand.
    assert found["growth"] < 20
