package pins.build;

import java.nio.file.Path;
import pins.core.data.Container;

/**
 * All that a solve needs of a model.
 *
 * @param sources the folder of the cache that holds its C
 */
record Translation(String name, Path sources, Container data) {}
