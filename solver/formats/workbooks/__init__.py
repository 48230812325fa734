"""Spreadsheet files: opening anyone's, and writing and reading back our own."""
