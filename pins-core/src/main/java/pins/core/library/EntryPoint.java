package pins.core.library;

import java.util.Locale;

/** The functions of {@code pins_ocp.h} that pins calls. */
public enum EntryPoint {
  PROBLEM,
  CREATE,
  DESTROY,
  COUNT,
  NAME,
  SET_CALLBACKS,
  SET_NUMBER,
  SET_FLAG,
  SET_TEXT,
  SET_ARRAY,
  CLEAR_DATA,
  GET_NUMBER,
  SETUP,
  GUESS,
  SOLVE,
  CANCEL,
  MESSAGE,
  RESULT,
  COLUMN,
  VALUES,
  SENSITIVITY,
  COLUMN_SENSITIVITY,
  MINIMUM,
  WARNING,
  HISTORY,
  SAVE,
  RESTORE;

  /** Tells whether a library is of some use without the function. */
  boolean isOptional() {
    return this == SAVE || this == RESTORE;
  }

  String symbol() {
    return "pins_ocp_" + name().toLowerCase(Locale.ROOT);
  }
}
