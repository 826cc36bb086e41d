"""A model open in COPASI, and what COPASI says of it."""

from collections.abc import Iterator
from contextlib import contextmanager

import COPASI


@contextmanager
def data_model() -> Iterator[COPASI.CDataModel]:
    COPASI.CCopasiMessage.clearDeque()
    data = COPASI.CRootContainer.addDatamodel()
    try:
        yield data
    finally:
        COPASI.CRootContainer.removeDatamodel(data)
        # Functions outlive their model, and the next one's `hump` would be called `hump_1`.
        COPASI.CRootContainer.getFunctionList().purgeUnusedUserDefinedFunctions()


def complaints() -> str:
    """COPASI's errors since the last look."""
    found = []
    while COPASI.CCopasiMessage.size():
        message = COPASI.CCopasiMessage.getFirstMessage()
        if message.getType() in (COPASI.CCopasiMessage.ERROR, COPASI.CCopasiMessage.EXCEPTION):
            found.append(" ".join(message.getText().partition("\n")[2].split()))
    return " ".join(dict.fromkeys(found))[:400].rstrip(".")
