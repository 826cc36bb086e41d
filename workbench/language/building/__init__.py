"""Statements to a model: families expanded and names looked up."""
