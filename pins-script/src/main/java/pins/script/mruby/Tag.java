package pins.script.mruby;

import org.jruby.RubyArray;
import org.jruby.RubyBignum;
import org.jruby.RubyClass;
import org.jruby.RubyException;
import org.jruby.RubyHash;
import org.jruby.RubyModule;
import org.jruby.RubyProc;
import org.jruby.RubyRange;
import org.jruby.RubyString;
import org.jruby.runtime.builtin.IRubyObject;

/** The {@code enum mrb_vtype} of mruby.h. */
enum Tag {
  FALSE,
  TRUE,
  INTEGER,
  FLOAT,
  SYMBOL,
  UNDEF,
  CPTR,
  OBJECT,
  CLASS,
  MODULE,
  PROC,
  ARRAY,
  HASH,
  STRING,
  RANGE,
  EXCEPTION,
  DATA,
  ISTRUCT,
  BIGINT;

  private static final Tag[] ALL = values();

  /** Whatever is out of range counts as an object, which then is not found. */
  static Tag of(int code) {
    return code >= 0 && code < ALL.length ? ALL[code] : OBJECT;
  }

  /** The tag of an object that has a cell. */
  static Tag of(IRubyObject object) {
    return switch (object) {
      case RubyClass _ -> CLASS;
      case RubyModule _ -> MODULE;
      case RubyProc _ -> PROC;
      case RubyArray<?> _ -> ARRAY;
      case RubyHash _ -> HASH;
      case RubyString _ -> STRING;
      case RubyRange _ -> RANGE;
      case RubyException _ -> EXCEPTION;
      case RubyBignum _ -> BIGINT;
      default -> OBJECT;
    };
  }

  @SuppressWarnings("EnumOrdinal") // The order is that of the C enum.
  int code() {
    return ordinal();
  }
}
