package pins.script.mruby;

import static org.jruby.api.Error.argumentError;
import static org.jruby.api.Error.typeError;

import org.jruby.RubyArray;
import org.jruby.RubyBasicObject;
import org.jruby.RubyModule;
import org.jruby.RubyString;
import org.jruby.RubySymbol;
import org.jruby.api.Create;
import org.jruby.exceptions.RaiseException;
import org.jruby.ir.runtime.IRRuntimeHelpers;
import org.jruby.runtime.Block;
import org.jruby.runtime.Helpers;
import org.jruby.runtime.ThreadContext;
import org.jruby.runtime.builtin.IRubyObject;

/** A {@code struct pins_request} of host.h: something that C asks Ruby to do. */
record Request(MrubyState state, Frame frame, long address) {
  private static final int RECEIVER = 8;
  private static final int VALUE = 24;
  private static final int NAME = 40;
  private static final int COUNT = 48;
  private static final int DATA = 56;
  private static final int MOST_ITEMS = Integer.MAX_VALUE - 16;
  private static final Operation[] OPERATIONS = Operation.values();

  /** Sets the variables that only C sees apart from JRuby's own. */
  private static final String HIDDEN = "mruby ";

  void carryOut() {
    ThreadContext context = frame.context;
    switch (OPERATIONS[(int) Memory.getLong(address)]) {
      case SEND -> answer(send());
      case INTERN ->
          Heap.write(address + RECEIVER, Tag.SYMBOL, state.symbols().intern(context, bytes()));
      case DEFINE_METHOD -> NativeMethod.define(state, context, module(), name(), data());
      case TAG_INSTANCES -> heap().tagInstances(module(), Tag.of(size()));
      case GET_VARIABLE -> getVariable();
      case SET_VARIABLE -> setVariable();
      case NEW_STRING -> answer(StringView.newString(context, bytes()));
      case APPEND -> append();
      case RESIZE -> view(StringView.class, "String").resize(frame, size());
      case NEW_ARRAY ->
          answer(
              data() == 0
                  ? Create.allocArray(context, size())
                  : Create.newArrayNoCopy(context, heap().readAll(frame, data(), size())));
      case PUSH -> receiver(RubyArray.class, "Array").append(context, value());
      case SET_ELEMENT -> view(ArrayView.class, "Array").set(frame, count(), value());
      case PROTECT -> receiver();
      case TAKE_ERROR -> answer(takeError());
      case COLLECT -> state.collect(context);
      case GET_ELEMENT -> answer(view(ArrayView.class, "Array").get(frame, count()));
      case LENGTH -> view(View.class, "String or Array").updateLength(frame);
      case VIEW -> view(View.class, "String or Array").open(frame, size());
    }
  }

  private IRubyObject send() {
    IRubyObject receiver = receiver();
    String method = name().idString();
    IRubyObject[] arguments = heap().readAll(frame, data(), size());
    IRubyObject given = value();
    Block block =
        given.isNil()
            ? Block.NULL_BLOCK
            : IRRuntimeHelpers.getBlockFromObject(frame.context, given);
    return state.outside(() -> Helpers.invoke(frame.context, receiver, method, arguments, block));
  }

  private void append() {
    byte[] bytes = bytes();
    RubyString string = receiver(RubyString.class, "String");
    string.modify();
    string.cat(bytes).clearCodeRange();
  }

  private void getVariable() {
    String name = name().idString();
    IRubyObject found;
    if (isGlobal()) {
      found = frame.context.runtime.getGlobalVariables().get(name);
    } else if (isVisible(name)) {
      found = receiver().getInstanceVariables().getInstanceVariable(name);
    } else {
      found = (IRubyObject) receiver().getInternalVariables().getInternalVariable(HIDDEN + name);
    }
    if (found == null) {
      Heap.write(address + RECEIVER, Tag.UNDEF, 0);
    } else {
      answer(found);
    }
  }

  private void setVariable() {
    String name = name().idString();
    if (isGlobal()) {
      frame.context.runtime.getGlobalVariables().set(name, value());
      return;
    }
    RubyBasicObject owner = receiver(RubyBasicObject.class, "Object");
    owner.checkFrozen();
    if (isVisible(name)) {
      owner.setInstanceVariable(name, value());
    } else {
      owner.setInternalVariable(HIDDEN + name, value());
    }
  }

  private boolean isGlobal() {
    return Heap.tag(address + RECEIVER) == Tag.UNDEF;
  }

  private static boolean isVisible(String variable) {
    return variable.startsWith("@") && !variable.startsWith("@@");
  }

  private IRubyObject takeError() {
    if (!(frame.thrown instanceof RaiseException raised)) {
      throw MrubyState.rethrow(frame.thrown);
    }
    frame.thrown = null;
    frame.context.setErrorInfo(frame.context.nil);
    return raised.getException();
  }

  private <T extends View> T view(Class<T> kind, String expected) {
    Tag tag = Heap.tag(address + RECEIVER);
    if (tag == Tag.STRING || tag == Tag.ARRAY) {
      Cell cell = heap().cellAt(frame, address + RECEIVER);
      if (cell.view == null) {
        cell.view = tag == Tag.STRING ? new StringView(heap(), cell) : new ArrayView(heap(), cell);
      }
      if (kind.isInstance(cell.view)) {
        return kind.cast(cell.view);
      }
    }
    throw typeError(frame.context, receiver(), expected);
  }

  private <T> T receiver(Class<T> kind, String expected) {
    IRubyObject receiver = receiver();
    if (!kind.isInstance(receiver)) {
      throw typeError(frame.context, receiver, expected);
    }
    return kind.cast(receiver);
  }

  private IRubyObject receiver() {
    return heap().read(frame, address + RECEIVER);
  }

  private RubyModule module() {
    return receiver(RubyModule.class, "Module");
  }

  private IRubyObject value() {
    return heap().read(frame, address + VALUE);
  }

  private RubySymbol name() {
    return state.symbols().get(frame.context, Memory.getLong(address + NAME));
  }

  private long count() {
    return Memory.getLong(address + COUNT);
  }

  private int size() {
    long count = count();
    if (count < 0 || count > MOST_ITEMS) {
      throw argumentError(frame.context, "the size " + count + " is negative or too large");
    }
    return (int) count;
  }

  private long data() {
    return Memory.getLong(address + DATA);
  }

  private byte[] bytes() {
    return Memory.bytes(data(), size());
  }

  private void answer(IRubyObject object) {
    heap().write(frame, address + RECEIVER, object);
  }

  private Heap heap() {
    return state.heap();
  }
}
