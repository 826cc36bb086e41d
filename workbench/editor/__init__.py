"""Help with writing a reaction file, shared by `workbench format`, the language server and the lab."""
