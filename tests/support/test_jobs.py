import os
import signal
import subprocess
import sys
import time
from functools import partial

import psutil
import pytest

from workbench.support.errors import WorkbenchError, error
from workbench.support.jobs import each_finished, parallel, run_jobs
from workbench.support.progress import watching_progress
from workbench.support.translation import current_language, speaking


def shared_out(tmp_path, job):
    """`job`, with the calling process held back until a worker has finished one."""
    here, mark = os.getpid(), tmp_path / "a worker finished"

    def held_back(item):
        while os.getpid() == here and not mark.exists():
            time.sleep(0.02)
        time.sleep(0.02)
        try:
            return job(item)
        finally:
            mark.touch()

    return held_back


def test_results_come_in_order_with_progress():
    seen = []
    with watching_progress(lambda *report: seen.append(report)):
        assert run_jobs(partial(pow, 2), [3, 1, 2], label="powers") == [8, 2, 4]
    assert seen[-1] == ("powers", 3, 3)
    assert run_jobs(abs, []) == []


def test_one_worker_means_this_process():
    with parallel(workers=1), parallel():
        assert set(run_jobs(lambda _: (time.sleep(0.02), os.getpid())[1], range(10))) == {os.getpid()}


def test_workers_share_the_jobs_speak_the_language_and_start_no_pool(tmp_path):
    def job(item):
        with_inner = run_jobs(lambda _: (time.sleep(0.01), os.getpid())[1], range(3))
        return item**2, current_language(), os.getpid(), set(with_inner)

    with speaking("es"), parallel(workers=2):
        squares, languages, processes, inner = zip(*run_jobs(shared_out(tmp_path, job), range(12)), strict=True)
    assert squares == tuple(item**2 for item in range(12))
    assert set(languages) == {"es"}
    assert len(set(processes)) == 2
    assert list(inner) == [{process} for process in processes]


def test_a_killed_workers_job_is_run_again(tmp_path):
    here, death = os.getpid(), tmp_path / "died"

    def job(item):
        if os.getpid() != here and not death.exists():
            death.touch()
            psutil.Process().kill()
        return -item

    with parallel(workers=2):
        finished = list(each_finished(shared_out(tmp_path, job), range(10)))
    assert death.exists()
    assert sorted(finished) == [(item, -item) for item in range(10)]


def test_an_error_met_by_a_worker_reaches_the_caller(tmp_path):
    def job(item):
        if item == 1:
            raise error("file-missing", path="town.csv")

    with parallel(workers=2), pytest.raises(WorkbenchError, match=r"town\.csv"):
        run_jobs(shared_out(tmp_path, job), range(4))


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ({"workers": 0}, "bad-workers"),
        ({"workers": 1.5}, "bad-workers"),
        ({"workers": "all"}, "bad-workers"),
        ({"workers": 2, "scheduler": "tcp://127.0.0.1:8786"}, "workers-and-scheduler"),
    ],
)
def test_bad_choices(options, code):
    with pytest.raises(WorkbenchError) as caught, parallel(**options):
        pass
    assert caught.value.code == code


UNGUARDED = """
import os, sys, time
from pathlib import Path
from workbench.support import jobs

jobs._available_cores = lambda: 2
print("script ran", flush=True)
here = os.getpid()

def job(item):
    if os.getpid() != here:
        Path("worker").touch()
    while not Path("worker").exists():
        time.sleep(0.02)
    time.sleep(float(sys.argv[1]))
    return item

try:
    print(sum(jobs.run_jobs(job, range(20))))
except KeyboardInterrupt:
    print("interrupted")
"""


IN_A_POOL = """
import multiprocessing, os, time
from concurrent.futures import ProcessPoolExecutor
from workbench.support import jobs
from workbench.support.jobs import cores as job_cores, workers as job_workers

def processes(workers):
    jobs._available_cores, job_cores._PATIENCE, job_cores._STARTING_COST = lambda: 2, 0, 0
    job_workers._IDLE_SECONDS = 1000
    with jobs.parallel(workers):
        return len(set(jobs.run_jobs(lambda _: (time.sleep(0.5), os.getpid())[1], range(2))))

if __name__ == "__main__":
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        print(*pool.map(processes, [None, 2]))
"""


def start_script(tmp_path, root, seconds, script=UNGUARDED):
    (tmp_path / "script.py").write_text(script, encoding="utf-8")
    return subprocess.Popen(
        [sys.executable, "script.py", str(seconds)],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(root)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    )


def test_long_work_spreads_by_itself_from_a_script_with_no_main_guard(tmp_path, root):
    assert start_script(tmp_path, root, 0).communicate() == ("script ran\n190\n", "")


def test_a_users_own_pool_gets_workers_only_on_request_and_still_exits(tmp_path, root):
    assert start_script(tmp_path, root, 0, IN_A_POOL).communicate(timeout=100) == ("1 2\n", "")


@pytest.mark.skipif(os.name == "nt", reason="Ctrl-C cannot be sent to one process group there")
@pytest.mark.parametrize("ending", ["ctrl-c", "kill"])
def test_no_process_is_left_behind(tmp_path, root, ending):
    script = start_script(tmp_path, root, 200)
    while not (tmp_path / "worker").exists():
        assert script.poll() is None
        time.sleep(0.02)
    if ending == "ctrl-c":
        os.killpg(script.pid, signal.SIGINT)
    else:
        script.kill()
    # Every descendant holds these pipes, so they close only when the last one has gone.
    out, err = script.communicate(timeout=60)
    assert (out, err) == ("script ran\ninterrupted\n", "") if ending == "ctrl-c" else out == "script ran\n"
