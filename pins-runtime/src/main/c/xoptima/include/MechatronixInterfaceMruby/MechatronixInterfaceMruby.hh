// Only the glue files use what this header stands for, and pins leaves them out of the build.
