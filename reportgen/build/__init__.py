"""Plan the documents, skip those that are fresh, make the rest in parallel, write atomically.

A build with nothing to do imports no solver and no library, so the modules that need them
(`plan`, `jobs`, `index`) are imported only where they are used.
"""
