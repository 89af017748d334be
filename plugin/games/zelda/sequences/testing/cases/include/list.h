NOTE(1)
NOTE(2) // Lists like this one are included more than once.
