"""libroadrunner, imported with its logs silenced: failures are worded by the workbench."""

import os

for _level in ("ERROR", "WARNING"):  # SUNDIALS has a log of its own
    os.environ.setdefault(f"SUNLOGGER_{_level}_FILENAME", os.devnull)

from roadrunner import Logger, RoadRunner  # noqa: E402


def load_runner(sbml: str) -> RoadRunner:
    Logger.disableLogging()
    return RoadRunner(sbml)
