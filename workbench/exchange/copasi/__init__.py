"""COPASI's own files, through COPASI."""
