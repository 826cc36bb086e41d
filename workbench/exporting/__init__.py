"""An export is run in the program that it is for, compared with our own run, and adjusted until they agree."""
