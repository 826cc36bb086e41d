"""Answers are kept under a question's name, so that they stay with it when the sheet is edited."""

import hashlib
from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher

_UNNAMED = "_"  # no `name:` line can begin with it
_REWORDED = 0.8
_COMPARED = 600  # characters


def name_from(wording: str) -> str:
    """The name of a question that has none. Stored answers carry it, so it must be the same in every release."""
    return _UNNAMED + hashlib.sha256(" ".join(wording.split()).encode()).hexdigest()[:8]


def is_given(name: str) -> bool:
    return not name.startswith(_UNNAMED)


def renamed(before: Mapping[str, str], now: Mapping[str, str]) -> dict[str, str]:
    """The present name of each question that was known by another. Both map a name to the question's text, in order.

    Release 0.1 knew questions by number. Otherwise a question is recognised by its text: exactly if it had a name,
    and through a small rewording if it had none. One that was removed is left out.
    """
    numbered = {str(number): name for number, name in enumerate(now, 1)}
    found = {old: numbered[old] for old in before if old in numbered and numbered[old] not in before}
    lost = [old for old in before if old not in now and old not in found and before[old]]
    new = [name for name in now if name not in before and name not in found.values()]
    pairs = [(_likeness(before[old], now[name]), old, name) for old in lost for name in new]
    for likeness, old, name in sorted(pairs, key=lambda pair: -pair[0]):
        if likeness >= (1 if is_given(old) else _REWORDED) and old not in found and name not in found.values():
            found[old] = name
    return found


def _likeness(first: str, second: str) -> float:
    return SequenceMatcher(None, first[:_COMPARED], second[:_COMPARED], autojunk=False).ratio()


def same_choice(typed: str, text: str, choices: Sequence[str]) -> str:
    """A choice is stored as its position, and follows its text when the choices are put in another order."""
    return str(choices.index(text)) if choices.count(text) == 1 else typed
