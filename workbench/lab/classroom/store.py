"""A class's SQLite file."""

import secrets
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from workbench.lab.access import new_code
from workbench.support.errors import error

FILE = "class.sqlite"
FORMAT = 1
_OURS = int.from_bytes(b"RxnW")  # SQLite's application_id

Value = str | float | None


class Store:
    """One connection, for one thread at a time."""

    def __init__(self, folder: Path, *, create: bool = False) -> None:
        self.folder, self.path = folder, folder / FILE
        with self._troubles():
            if create:
                folder.mkdir(parents=True, exist_ok=True)
            elif not self.path.is_file():
                raise error("class-missing", path=str(folder))
            self._db = sqlite3.connect(self.path, timeout=20, isolation_level=None, check_same_thread=False)
        self._db.row_factory = sqlite3.Row
        try:
            self._open(create)
        except BaseException:
            self.close()
            raise

    def _open(self, create: bool) -> None:
        if create and not self.rows("SELECT 1 FROM sqlite_master"):
            self._create()
        if self.rows("PRAGMA application_id")[0][0] != _OURS:
            raise error("class-damaged", path=str(self.path))
        if (found := self.rows("PRAGMA user_version")[0][0]) != FORMAT:
            raise error("class-format", path=str(self.path), given=found, known=FORMAT)
        # fullfsync is for macOS, whose plain fsync does not reach the disk.
        for setting in ("foreign_keys", "secure_delete", "fullfsync"):
            self.run(f"PRAGMA {setting} = ON")

    def _create(self) -> None:
        self.run("PRAGMA journal_mode = WAL")
        schema = Path(__file__).with_name("schema.sql").read_text(encoding="utf-8")
        with self._troubles():
            self._db.executescript(f"BEGIN; PRAGMA application_id = {_OURS}; PRAGMA user_version = {FORMAT}; {schema}")
        self.set("id", secrets.token_hex(6))
        self.set("class code", new_code())
        self.new_teacher_code()
        self.run("COMMIT")

    def new_teacher_code(self) -> None:
        self.set("teacher code", new_code(12))
        self.set("teacher token", secrets.token_urlsafe())

    @property
    def title(self) -> str:
        return self.folder.resolve().name

    def rows(self, sql: str, *values: Value) -> list[sqlite3.Row]:
        with self._troubles():
            return self._db.execute(sql, values).fetchall()

    def row(self, sql: str, *values: Value) -> sqlite3.Row | None:
        return next(iter(self.rows(sql, *values)), None)

    def run(self, sql: str, *values: Value) -> int:
        """Gives the id of the row that was added, if one was."""
        with self._troubles():
            return self._db.execute(sql, values).lastrowid or 0

    def get(self, setting: str) -> str:
        found = self.row("SELECT value FROM settings WHERE name = ?", setting)
        return found[0] if found else ""

    def set(self, setting: str, value: str) -> None:
        self.run("INSERT OR REPLACE INTO settings VALUES (?, ?)", setting, value)

    @contextmanager
    def writing(self, *, to_disk: bool = True) -> Iterator[None]:
        """All or nothing. It then outlives a killed server, and with `to_disk`, which is slower, a power cut too."""
        if self._db.in_transaction:
            yield
            return
        self.run(f"PRAGMA synchronous = {'FULL' if to_disk else 'NORMAL'}")
        self.run("BEGIN IMMEDIATE")
        try:
            yield
            self.run("COMMIT")
        finally:
            self._db.rollback()

    @contextmanager
    def reading(self) -> Iterator[None]:
        """The class at one moment, though a lab is writing to it."""
        self.run("BEGIN")
        try:
            yield
        finally:
            self._db.rollback()

    def scrub(self) -> None:
        """Leave no trace of deleted rows in the file or its journal."""
        self.run("VACUUM")
        self.rows("PRAGMA wal_checkpoint(TRUNCATE)")

    def close(self) -> None:
        self._db.close()

    @contextmanager
    def _troubles(self) -> Iterator[None]:
        try:
            yield
        except (OSError, sqlite3.OperationalError) as failure:
            raise error("class-unwritable", reason=getattr(failure, "strerror", None) or failure) from None
        except sqlite3.DatabaseError as failure:
            if type(failure) is not sqlite3.DatabaseError:  # a fault of ours, not of the file
                raise
            raise error("class-damaged", path=FILE) from None
