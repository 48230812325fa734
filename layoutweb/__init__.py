"""The site: settings, shared middleware, and one Django app a subject."""
