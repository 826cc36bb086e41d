"""A class whose work is kept in a folder: its database, and what students and their teacher can ask of it."""
