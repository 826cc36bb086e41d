-- Format 1 of a class's database. Times are seconds since 1970. Erasing a student erases all that refers to them.

CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL);

CREATE TABLE sheets (
    name TEXT PRIMARY KEY,
    origin TEXT,                -- the teacher's own file; NULL for a bundled lab
    fingerprint TEXT NOT NULL,  -- of the text that its answers were marked by
    outline TEXT NOT NULL       -- JSON: its title and questions, by language
);

CREATE TABLE students (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    folded_name TEXT NOT NULL UNIQUE,
    code TEXT NOT NULL UNIQUE,
    token TEXT NOT NULL UNIQUE,  -- what their browsers hold
    seed INTEGER NOT NULL UNIQUE,
    joined REAL NOT NULL,
    opened TEXT,                 -- the key of the work that they last had open
    offer TEXT,                  -- what the lab then offered
    news INTEGER NOT NULL DEFAULT 0  -- counts the teacher's changes to their answers
);

-- One student's copy of one sheet.
CREATE TABLE papers (
    student INTEGER NOT NULL REFERENCES students ON DELETE CASCADE,
    sheet TEXT NOT NULL,
    seed INTEGER NOT NULL,
    handed_in REAL,
    PRIMARY KEY (student, sheet)
);

-- The last answer to each question.
CREATE TABLE answers (
    student INTEGER NOT NULL REFERENCES students ON DELETE CASCADE,
    sheet TEXT NOT NULL,
    task TEXT NOT NULL,
    typed TEXT NOT NULL,
    status TEXT NOT NULL,  -- right, wrong, unreadable, or unmarked for an answer in words
    said TEXT NOT NULL,    -- JSON: the verdict's words, by language
    at REAL NOT NULL,
    mark REAL,             -- the teacher's, from 0 to 1
    marked TEXT,           -- the answer as the teacher read it
    comment TEXT NOT NULL DEFAULT '',
    PRIMARY KEY (student, sheet, task)
);

-- Every number or choice that was checked.
CREATE TABLE attempts (
    id INTEGER PRIMARY KEY,
    student INTEGER NOT NULL REFERENCES students ON DELETE CASCADE,
    sheet TEXT NOT NULL,
    task TEXT NOT NULL,
    typed TEXT NOT NULL,
    status TEXT NOT NULL,
    expected REAL,
    at REAL NOT NULL
);
CREATE INDEX attempts_by_student ON attempts (student, sheet, task);

-- What a browser would keep without a class: models under 'work:KEY', and uploads and fits under 'large:KEY'.
CREATE TABLE work (
    student INTEGER NOT NULL REFERENCES students ON DELETE CASCADE,
    key TEXT NOT NULL,
    revision INTEGER NOT NULL,
    writer TEXT NOT NULL,  -- a random word that tells one browser from another
    size INTEGER NOT NULL,
    content TEXT NOT NULL,
    PRIMARY KEY (student, key)
);

CREATE TABLE handouts (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL, text TEXT NOT NULL, at REAL NOT NULL);
