"""Departments of several cells: their geometry, and ways to lay them on a floor."""
