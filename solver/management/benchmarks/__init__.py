"""The parts of `manage.py benchmark`. Each gives rows of a table."""
