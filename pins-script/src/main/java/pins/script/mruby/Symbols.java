package pins.script.mruby;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jruby.RubySymbol;
import org.jruby.runtime.ThreadContext;

/** Numbers the symbols that C has seen, from 1. As in mruby, they are never collected. */
final class Symbols {
  private final List<RubySymbol> all = new ArrayList<>();
  private final IdentityHashMap<RubySymbol, Integer> numbers = new IdentityHashMap<>();
  private final Map<String, Integer> byBytes = new HashMap<>();

  int number(RubySymbol symbol) {
    return numbers.computeIfAbsent(
        symbol,
        _ -> {
          all.add(symbol);
          return all.size();
        });
  }

  int intern(ThreadContext context, byte[] name) {
    String key = new String(name, StandardCharsets.ISO_8859_1);
    Integer known = byBytes.get(key);
    if (known == null) {
      known = number(StringView.newString(context, name).intern(context));
      byBytes.put(key, known);
    }
    return known;
  }

  RubySymbol get(ThreadContext context, long number) {
    if (number < 1 || number > all.size()) {
      throw context.runtime.newRuntimeError("a gem used " + number + " as an mrb_sym");
    }
    return all.get((int) number - 1);
  }
}
