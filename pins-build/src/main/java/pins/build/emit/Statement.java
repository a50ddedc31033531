package pins.build.emit;

import java.util.List;
import java.util.Set;

/** Lines of C, with the locals that they read and define, and the number of their operations. */
record Statement(String text, Set<Local> uses, List<Local> defines, int cost) {}
