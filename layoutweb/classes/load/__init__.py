"""The load benchmark: a whole class using a real server at once, on this computer."""
