"""What the teacher's page shows: students against questions, and who is stuck."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass

from workbench.lab.classroom import desks, roster
from workbench.lab.classroom.answers import Answer, Paper, papers
from workbench.lab.classroom.mistakes import commonest
from workbench.lab.classroom.outlines import Item, Outline
from workbench.lab.classroom.store import Store
from workbench.support.results import Json
from workbench.support.translation import tr

_AWAY = 75  # seconds; a browser lets a hidden tab speak only once a minute
_TRIES = 3
_LONG = 5 * 60
_LESSON = 90 * 60  # a wrong answer older than this is from another day


@dataclass(frozen=True)
class Presence:
    """When a student's page last spoke, and since when their model has had an error. It is never stored."""

    seen: float
    broken_since: float | None = None


def board(store: Store, outline: Outline, present: Mapping[int, Presence], now: float) -> Json:
    found, items = papers(store, outline.name), outline.items
    students = []
    for student in roster.everyone(store):
        paper, presence = found.get(student.id, Paper(student.seed, None)), present.get(student.id)
        here = presence if presence and now - presence.seen < _AWAY else None
        answers = [paper.answers.get(item.name) for item in items]
        students.append(
            {
                "id": student.id,
                "name": student.name,
                "here": here is not None,
                "handed_in": paper.handed_in,
                "points": sum(answer.points for answer in answers if answer),
                "cells": [_cell(answer) for answer in answers],
                "stuck": _stuck(answers, here, now) if here and not paper.handed_in else None,
            }
        )
    return {"students": students, "tasks": [_task(item, found) for item in items]}


def _cell(answer: Answer | None) -> Json | None:
    if answer is None or not answer.typed:
        return None
    if answer.unread:
        state = "unread"
    elif answer.mark is None:
        state = "right" if answer.status == "right" else "wrong"
    else:
        state = {0.0: "wrong", 1.0: "right"}.get(answer.mark, "partly")
    return {"state": state, "wrong_tries": len(answer.wrong_tries)}


def _stuck(answers: list[Answer | None], presence: Presence, now: float) -> Json | None:
    """About the question that they answered last: one who has moved on is not stuck."""
    given = [(number, answer) for number, answer in enumerate(answers, 1) if answer and answer.typed]
    if given:
        number, last = max(given, key=lambda pair: pair[1].at)
        tries = [attempt for attempt in last.wrong_tries if now - attempt.at < _LESSON]
        if last.status != "right" and last.mark is None and tries:
            waited = now - tries[0].at
            if len(tries) >= _TRIES or waited >= _LONG:
                why = tr("Wrong tries: {tries}, in {minutes} min", tries=len(tries), minutes=max(1, round(waited / 60)))
                return {"task": number, "seconds": waited, "why": why}
    if presence.broken_since is not None and (waited := now - presence.broken_since) >= _LONG:
        why = tr("An error in the model for {minutes} min", minutes=round(waited / 60))
        return {"task": None, "seconds": waited, "why": why}
    return None


def _task(item: Item, found: Mapping[int, Paper]) -> Json:
    answers = [paper.answers[item.name] for paper in found.values() if item.name in paper.answers]
    return {**asdict(item), "mistakes": commonest(item, (one for answer in answers for one in answer.wrong_tries))}


def _in_full(item: Item, answer: Answer) -> Json:
    tries = [item.shown(attempt.typed) for attempt in answer.wrong_tries]
    return {**answer.for_student(), **(_cell(answer) or {}), "shown": item.shown(answer.typed), "tries": tries}


def written(store: Store, outline: Outline) -> Json:
    """The answers in words, by question."""
    found = papers(store, outline.name)
    return {
        item.name: [
            {"student": student, **_in_full(item, answer)}
            for student, paper in found.items()
            if (answer := paper.answers.get(item.name)) and answer.typed
        ]
        for item in outline.items
        if item.kind == "text"
    }


def one_student(store: Store, outline: Outline, number: int) -> Json:
    student = roster.with_id(store, number)
    paper = papers(store, outline.name, number).get(number, Paper(student.seed, None))
    given = [(item, paper.answers.get(item.name)) for item in outline.items]
    answers = {item.name: _in_full(item, answer) for item, answer in given if answer and answer.typed}
    return {"seed": paper.seed, "answers": answers, "models": desks.models(store, number)}
