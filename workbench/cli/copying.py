"""Copies of bundled files, which never replace a file of the user's."""

import os
from collections.abc import Mapping
from pathlib import Path

from workbench.support.bundled import bundled_content
from workbench.support.errors import WorkbenchError, error, problem
from workbench.support.files import write_file


def refuse_existing(*targets: Path) -> None:
    if taken := [target for target in targets if os.path.lexists(target)]:
        raise WorkbenchError(problem("copy-exists", path=str(target)) for target in taken)


def copy_files(sources: Mapping[Path, Path], *, make_folders: bool = False) -> None:
    """Write each target from its source; if any target exists, write none."""
    refuse_existing(*sources)
    for target, source in sources.items():
        if make_folders:
            try:
                target.parent.mkdir(parents=True, exist_ok=True)
            except OSError as failure:
                raise error("output-unwritable", path=str(target), reason=failure.strerror) from None
        write_file(target, bundled_content(source))
