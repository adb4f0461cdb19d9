"""The command line: `main` picks a command, and each command has a file."""
