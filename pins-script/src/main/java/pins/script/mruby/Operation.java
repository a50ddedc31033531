package pins.script.mruby;

/** The {@code enum pins_operation} of host.h. The words in the comments are a request's fields. */
enum Operation {
  /** Calls the method of this name with count arguments at data, and the value as its block. */
  SEND,
  /** Returns the symbol of count bytes at data. */
  INTERN,
  /** Makes the function at data a method of this name. */
  DEFINE_METHOD,
  /** Gives the receiver's instances the tag count, that of wrapped data or of an inline struct. */
  TAG_INSTANCES,
  /** Returns a variable of the receiver, or undef. The receiver of a global variable is undef. */
  GET_VARIABLE,
  /** Sets such a variable to the value. */
  SET_VARIABLE,
  /** Returns a string of count bytes at data, which are zeros if data is null. */
  NEW_STRING,
  /** Appends count bytes at data to a string. */
  APPEND,
  /** Gives a string count bytes. */
  RESIZE,
  /** Returns an array of count values at data or, if that is null, with room for so many. */
  NEW_ARRAY,
  /** Appends the value to an array. */
  PUSH,
  /** Sets the element at the index count. */
  SET_ELEMENT,
  /** Keeps the receiver alive until the method returns. */
  PROTECT,
  /** Returns the exception on its way, and stops it. A break or throw goes on. */
  TAKE_ERROR,
  /** Collects garbage. */
  COLLECT,
  /** Returns the element at the index count. */
  GET_ELEMENT,
  /** Updates the length in the cell of a string or an array. */
  LENGTH,
  /** Updates its view too, with room for at least count bytes. */
  VIEW
}
