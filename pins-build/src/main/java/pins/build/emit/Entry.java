package pins.build.emit;

/** A place in a sparse matrix. */
record Entry(int row, int column) {}
