"""One module or package per method. Solvers know no language and no file format."""
