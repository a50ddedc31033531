package pins.core.data;

import pins.core.error.PinsException;

/** The limits of a data tree, which every language's reader enforces as it walks. */
public final class DataLimits {
  /** How deep maps and lists may nest. */
  public static final int MAX_DEPTH = 64;

  /** How many values a tree may have, with a shared part counted at each use. */
  public static final int MAX_VALUES = 10_000_000;

  private static final int LONGEST_KEY_SHOWN = 60;

  private DataLimits() {}

  /** Returns the error for a value that lies past {@link #MAX_DEPTH}. */
  public static PinsException tooDeep(String key) {
    String shown =
        key.length() > LONGEST_KEY_SHOWN ? key.substring(0, LONGEST_KEY_SHOWN) + "..." : key;
    return new PinsException(shown + " is nested deeper than the limit of " + MAX_DEPTH + " levels")
        .withKey(key);
  }

  /** Returns the error for the first value past {@link #MAX_VALUES}. */
  public static PinsException tooMany(String key) {
    return new PinsException("the data has more than the limit of " + MAX_VALUES + " values")
        .withKey(key);
  }

  /** Returns the error for a map or list that holds itself. */
  public static PinsException cyclic(String key) {
    return new PinsException(key + " contains itself: data cannot be cyclic").withKey(key);
  }
}
