"""Solves too long for a request. The database holds their state; huey only wakes a worker."""
