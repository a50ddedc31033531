package pins.script.mruby;

import java.lang.ref.ReferenceQueue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jruby.RubyBoolean;
import org.jruby.RubyClass;
import org.jruby.RubyFixnum;
import org.jruby.RubyFloat;
import org.jruby.RubyModule;
import org.jruby.RubyObject;
import org.jruby.RubySymbol;
import org.jruby.api.Convert;
import org.jruby.runtime.ThreadContext;
import org.jruby.runtime.builtin.IRubyObject;

/** Turns Ruby's objects into {@code mrb_value}s and back, and owns their cells. */
final class Heap {
  static final int VALUE_BYTES = 16;
  private static final int VALUE_TAG = 8;
  private static final long BYTES_PER_COLLECTION = 256L << 20;

  private final long state;
  private final Symbols symbols;
  private final Map<Cell, Cell> byObject = new HashMap<>();
  private final Map<Long, Cell> byAddress = new HashMap<>();
  private final ReferenceQueue<IRubyObject> dead = new ReferenceQueue<>();
  private final IdentityHashMap<RubyModule, Tag> instanceTags = new IdentityHashMap<>();

  /** Gems keep classes in static variables, so those never go. */
  private final List<RubyModule> modules = new ArrayList<>();

  /** What {@code mrb_cptr_value} is in Ruby. */
  @SuppressWarnings("serial") // No Ruby object is ever serialised.
  private static final class Pointer extends RubyObject {
    private final long address;

    Pointer(ThreadContext context, long address) {
      super(context.runtime, context.runtime.getObject());
      this.address = address;
    }
  }

  Heap(long state, Symbols symbols) {
    this.state = state;
    this.symbols = symbols;
  }

  static Tag tag(long value) {
    return Tag.of(Memory.getInt(value + VALUE_TAG));
  }

  static void write(long value, Tag tag, long bits) {
    Memory.setLong(value, bits);
    Memory.setLong(value + VALUE_TAG, tag.code());
  }

  /** Puts an object in the {@code mrb_value} at an address. */
  void write(Frame frame, long value, IRubyObject object) {
    if (object instanceof RubyFloat real) {
      write(value, Tag.FLOAT, Double.doubleToRawLongBits(real.getValue()));
    } else if (object instanceof RubyFixnum whole) {
      write(value, Tag.INTEGER, whole.getValue());
    } else if (object.isNil() || object instanceof RubyBoolean) {
      write(value, object.isTrue() ? Tag.TRUE : Tag.FALSE, object.isNil() ? 0 : 1);
    } else if (object instanceof RubySymbol symbol) {
      write(value, Tag.SYMBOL, symbols.number(symbol));
    } else if (object instanceof Pointer pointer) {
      write(value, Tag.CPTR, pointer.address);
    } else {
      Cell cell = cellOf(object);
      frame.keep(cell, object);
      settle(frame, cell);
      write(value, Tag.of(Memory.getInt(cell.address + Cell.TAG)), cell.address);
    }
  }

  /** Returns the object in the {@code mrb_value} at an address. */
  IRubyObject read(Frame frame, long value) {
    ThreadContext context = frame.context;
    long bits = Memory.getLong(value);
    return switch (tag(value)) {
      case FLOAT -> Convert.asFloat(context, Double.longBitsToDouble(bits));
      case INTEGER -> Convert.asFixnum(context, bits);
      case FALSE -> bits == 0 ? context.nil : context.fals;
      case TRUE -> context.tru;
      case UNDEF -> context.nil;
      case SYMBOL -> symbols.get(context, bits);
      case CPTR -> new Pointer(context, bits);
      default -> {
        Cell cell = cellAt(frame, value);
        IRubyObject object = objectOf(frame, cell);
        settle(frame, cell);
        yield object;
      }
    };
  }

  IRubyObject[] readAll(Frame frame, long values, int count) {
    IRubyObject[] objects = new IRubyObject[count];
    for (int i = 0; i < count; i++) {
      objects[i] = read(frame, values + (long) i * VALUE_BYTES);
    }
    return objects;
  }

  /** Returns the cell that the value at an address points to. */
  Cell cellAt(Frame frame, long value) {
    Cell cell = byAddress.get(Memory.getLong(value));
    if (cell == null) {
      throw collected(frame);
    }
    return cell;
  }

  IRubyObject objectOf(Frame frame, Cell cell) {
    IRubyObject object = cell.get();
    if (object == null) {
      throw collected(frame);
    }
    frame.keep(cell, object);
    return object;
  }

  void tagInstances(RubyModule type, Tag tag) {
    instanceTags.put(type, tag);
  }

  /** Counts memory that the JVM's collector does not see, and so would never hurry to free. */
  void allocated(long bytes) {
    Memory.setLong(state, Memory.getLong(state) + bytes);
  }

  /** Frees the cells of collected objects. {@code dispose} gets each that wraps data. */
  void sweep(LongConsumer dispose) {
    if (Memory.getLong(state) > BYTES_PER_COLLECTION) {
      Memory.setLong(state, 0);
      System.gc();
    }
    while (dead.poll() instanceof Cell cell) {
      free(cell, dispose);
    }
  }

  /** Collects garbage now, and frees its cells without waiting for the JVM to report them. */
  void collect(LongConsumer dispose) {
    System.gc();
    cells().stream().filter(cell -> cell.refersTo(null)).forEach(cell -> free(cell, dispose));
  }

  /** Frees the data of all objects, dead or not. */
  void disposeAll(LongConsumer dispose) {
    cells().stream().filter(Heap::wrapsData).forEach(cell -> dispose.accept(cell.address));
  }

  private List<Cell> cells() {
    return List.copyOf(byAddress.values());
  }

  private void free(Cell cell, LongConsumer dispose) {
    if (byObject.remove(cell) == null) {
      return;
    }
    byAddress.remove(cell.address);
    if (wrapsData(cell)) {
      dispose.accept(cell.address);
    }
    if (cell.view != null) {
      cell.view.free();
    }
    Memory.free(cell.address);
    cell.address = 0;
  }

  private static boolean wrapsData(Cell cell) {
    return cell.address != 0 && Memory.getLong(cell.address + Cell.DATA_TYPE) != 0;
  }

  private static void settle(Frame frame, Cell cell) {
    if (cell.view != null) {
      cell.view.settle(frame);
    }
  }

  private Cell cellOf(IRubyObject object) {
    Cell known = byObject.get(new Cell(object, null));
    if (known != null) {
      return known;
    }
    Tag tag = Tag.of(object);
    for (RubyClass type = object.getType();
        type != null && tag == Tag.OBJECT;
        type = type.getSuperClass()) {
      tag = instanceTags.getOrDefault(type, tag);
    }
    if (object instanceof RubyModule module && !module.isSingleton()) {
      modules.add(module);
    }
    Cell cell = new Cell(object, dead);
    cell.address = Memory.allocate(Cell.BYTES);
    Memory.setLong(cell.address + Cell.STATE, state);
    Memory.setInt(cell.address + Cell.TAG, tag.code());
    byObject.put(cell, cell);
    byAddress.put(cell.address, cell);
    return cell;
  }

  private static RuntimeException collected(Frame frame) {
    return frame.context.runtime.newRuntimeError(
        "a gem used an mrb_value that is not an object, or no longer one;"
            + " mrb_gc_register or an instance variable keeps an object alive");
  }
}
