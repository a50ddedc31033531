package pins.script.mruby;

import java.util.Set;
import org.jruby.RubyModule;
import org.jruby.RubySymbol;
import org.jruby.internal.runtime.methods.JavaMethod;
import org.jruby.runtime.Block;
import org.jruby.runtime.ThreadContext;
import org.jruby.runtime.Visibility;
import org.jruby.runtime.builtin.IRubyObject;

/** A Ruby method whose body is an {@code mrb_func_t}. */
final class NativeMethod extends JavaMethod.JavaMethodNBlock {
  private static final Set<String> PRIVATE =
      Set.of("initialize", "initialize_copy", "respond_to_missing?");

  private final MrubyState state;
  private final long function;
  private final int symbol;

  private NativeMethod(MrubyState state, RubyModule owner, RubySymbol name, long function) {
    super(
        owner,
        PRIVATE.contains(name.idString()) ? Visibility.PRIVATE : Visibility.PUBLIC,
        name.idString());
    this.state = state;
    this.function = function;
    this.symbol = state.symbols().number(name);
  }

  static void define(
      MrubyState state, ThreadContext context, RubyModule owner, RubySymbol name, long function) {
    owner.addMethod(context, name.idString(), new NativeMethod(state, owner, name, function));
  }

  @Override
  public IRubyObject call(
      ThreadContext context,
      IRubyObject self,
      RubyModule owner,
      String name,
      IRubyObject[] args,
      Block block) {
    // Keywords arrive as a last hash. JRuby's mark of them must not reach the next call.
    ThreadContext.resetCallInfo(context);
    IRubyObject proc = context.nil;
    if (block.isGiven()) {
      proc =
          block.getProcObject() != null
              ? block.getProcObject()
              : context.runtime.newProc(Block.Type.PROC, block);
    }
    return state.call(context, function, symbol, self, args, proc);
  }
}
