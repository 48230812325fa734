"""The page that compares every method, and starts those that have not run."""
