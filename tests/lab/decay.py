"""A sheet whose answers a test can work out for any student."""

import math
import re

QUESTIONS = {
    "left": "ask: How many are left at time 2?\nanswer: value I\nat: 2\nunit: people\nhint: Read the curve.",
    "rises": "ask: Does the curve rise?\nwrong: Yes.\nright: No.",
    "why": "ask: Why does it fall?\nkey: A private note.",
}


def write_sheet(folder, *questions):
    questions = questions or [f"name: {name}\n{lines}" for name, lines in QUESTIONS.items()]
    head = "---\nformat: 1\nvary: start in 1000 .. 9000 step 1\nuntil: 10\n---\n# Recovery\n"
    model = "```model\nI -> R @ k\nk = 0.5\nI(0) = {{start}}\n```\n"
    path = folder / "decay.md"
    path.write_text(head + model + "".join(f"```question\n{lines}\n```\n" for lines in questions), encoding="utf-8")
    return path


def left(starter):
    return float(re.search(r"I\(0\) = (\d+)", starter)[1]) / math.e
