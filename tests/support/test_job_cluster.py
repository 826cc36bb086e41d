import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from functools import partial

import numpy as np
import psutil
import pytest

from workbench.analysis.simulation.scan import scan
from workbench.engine.kernel.machine import is_installed
from workbench.engine.stochastic.ensemble import ensemble
from workbench.language.reader import parse
from workbench.support.errors import WorkbenchError, error
from workbench.support.jobs import cluster as job_cluster
from workbench.support.jobs import parallel, run_jobs
from workbench.support.translation import current_language, speaking

distributed = pytest.importorskip("distributed")


@contextmanager
def local_scheduler():
    options = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None, "silence_logs": 60}
    scheduler = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=0, processes=False, scheduler_kwargs=scheduler, **options) as cluster:
        yield cluster


@contextmanager
def started_workers(cluster, count):
    command = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address, "--host", "127.0.0.1"]
    command += ["--nthreads", "1", "--no-nanny", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    workers = [subprocess.Popen(command, stderr=subprocess.DEVNULL) for _ in range(count)]
    try:
        cluster.wait_for_workers(count, timeout=120)
        yield workers
    finally:
        for worker in workers:
            worker.kill()
            worker.wait()


def code_of(address, job=abs):
    with pytest.raises(WorkbenchError) as caught, parallel(scheduler=address):
        run_jobs(job, [1, 2])
    return caught.value.code


def test_two_workers_give_the_numbers_of_one_process_also_when_one_is_killed(tmp_path):
    model = parse("S + I -> 2 I @ 0.005\nI -> R @ 0.25\nS = 99\nI = 1")
    with parallel(workers=1):
        alone = ensemble(model, [5, 10], runs=1200, seed=3, method="leap").values
    betas = partial(scan, "sir", "beta=0.3..0.9", points=1000, measure="peak", until=200)
    with parallel(workers=1):
        peaks = betas().measures["peak"]

    def job(item):
        time.sleep(0.03)
        if item == 11 and not (tmp_path / "died").exists():
            (tmp_path / "died").touch()
            psutil.Process().kill()
        return np.random.default_rng(item).random(), current_language(), os.getpid()

    def failing(item):
        raise error("file-missing", path="town.csv")

    with local_scheduler() as cluster, started_workers(cluster, 2) as workers:
        with parallel(scheduler=cluster.scheduler_address), speaking("es"):
            assert np.array_equal(ensemble(model, [5, 10], runs=1200, seed=3, method="leap").values, alone)
            assert np.array_equal((on_cluster := betas()).measures["peak"], peaks)
            assert on_cluster.engine.name == ("kernel" if is_installed() else "roadrunner")
            numbers, languages, processes = zip(*run_jobs(job, range(24)), strict=True)
        assert sorted(worker.poll() is None for worker in workers) == [False, True]
        assert list(numbers) == [np.random.default_rng(item).random() for item in range(24)]
        assert set(languages) == {"es"}
        assert os.getpid() not in processes

        assert code_of(cluster.scheduler_address, failing) == "file-missing"
        cluster.scheduler.allowed_failures = 0
        assert code_of(cluster.scheduler_address, lambda _: psutil.Process().kill()) == "cluster-job-kills"


def test_a_cluster_that_cannot_do_the_work(monkeypatch, caplog):
    monkeypatch.setattr(job_cluster, "_WORKERLESS_SECONDS", 0.1)
    with local_scheduler() as cluster:
        address = cluster.scheduler_address
        assert code_of(address) == "cluster-no-workers"
        with monkeypatch.context() as patch:
            patch.setattr(distributed.Client, "run", lambda *_: {"a worker": "0.0.1"})
            assert code_of(address) == "cluster-version"
        with pytest.raises(WorkbenchError) as caught, parallel(scheduler=address):
            cluster.close()
            run_jobs(abs, [1, 2])
        assert caught.value.code == "cluster-lost"
    assert "distributed.client" not in [record.name for record in caplog.records]


def test_no_scheduler_at_the_address(monkeypatch):
    monkeypatch.setattr(job_cluster, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        port = reserved.getsockname()[1]
        for address in (f"tcp://127.0.0.1:{port}", f"carrier-pigeon://127.0.0.1:{port}", "127.0.0.1:port", ""):
            assert code_of(address) == "cluster-unreachable"
        monkeypatch.setitem(sys.modules, "distributed", None)
        assert code_of(f"tcp://127.0.0.1:{port}") == "cluster-not-installed"
