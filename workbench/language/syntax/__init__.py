"""Text to statements, as they were written."""
