"""Series in the lab: only uploads are read, and they stay with the work."""

import base64

import pytest

from workbench.support.errors import WorkbenchError

TEXT = 'start date: 2016-01-01\n0 -> X @ k*series("w.csv", "rain")\nk = 1\n'
ROWS = b"date,rain\n2016-01-01,0\n2016-07-19,2\n"  # 200 days
FILES = [{"name": "W.csv", "content": base64.b64encode(ROWS).decode()}]


def test_only_an_upload_is_read(task, tmp_path, monkeypatch):
    (tmp_path / "w.csv").write_bytes(ROWS)
    monkeypatch.chdir(tmp_path)
    for name in ("w.csv", tmp_path / "w.csv"):
        with pytest.raises(WorkbenchError, match="series-not-uploaded"):
            task("read", text=TEXT.replace("w.csv", str(name)))
    table = task("download", text=TEXT, files=FILES, values={"k": 3}, extension=".csv")["content"]
    time, date, total = base64.b64decode(table).split()[-1].split(b",")
    assert (time, date, float(total)) == (b"200", b"2016-07-19", pytest.approx(600))


def test_an_example_opens_with_its_data(task):
    assert task("read", **task("open_model", name="san_juan"))["calendar"] == {"start": "1990-04-30", "days": 1}


def test_a_student_adds_a_file_and_finds_it_again(lab, visit):
    from playwright.sync_api import expect

    page = visit(lab.link)
    page.fill("#editor", TEXT)
    expect(page.locator("#problems")).to_contain_text("Add a data file")
    page.set_input_files("#data-file", {"name": "w.csv", "mimeType": "text/csv", "buffer": ROWS})
    expect(page.locator("#until")).to_have_value("2016-07-19")
    page.reload()
    expect(page.locator("#charts")).to_contain_text("2016-03")
    page.fill("#until", "2016-12-31")
    page.press("#until", "Enter")
    expect(page.locator("#curves-problems")).to_contain_text("past the last row")
