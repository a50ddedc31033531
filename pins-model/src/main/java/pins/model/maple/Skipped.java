package pins.model.maple;

/** Stands for the result of something that was not evaluated. Using it raises the fault again. */
record Skipped(Fault fault) implements Value {}
