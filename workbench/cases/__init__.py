"""Surveillance files to case series: `files`, `tables`, `times`, `counts`, `series`. Start at `reading`."""
