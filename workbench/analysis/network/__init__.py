"""A model as flows between species: what each requires, where it comes from, and their equations as numbers."""
