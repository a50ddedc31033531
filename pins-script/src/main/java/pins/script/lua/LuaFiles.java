package pins.script.lua;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.jse.JseIoLib;
import pins.script.host.Host;
import pins.script.host.Shell;

/** Lua's {@code io} library, in the script's working directory and with numbers in full. */
public final class LuaFiles extends JseIoLib {
  private final Host host;

  LuaFiles(Host host) {
    this.host = host;
  }

  @Override
  protected File openFile(String name, boolean read, boolean append, boolean update, boolean binary)
      throws IOException {
    return super.openFile(host.folders().resolve(name).toString(), read, append, update, binary);
  }

  // LuaJ splits a command at blanks and runs no shell. Reading waits for the command's end.
  @Override
  protected File openProgram(String command, String mode) throws IOException {
    if (mode.equals("w")) {
      return super.openProgram(command, mode);
    }
    Path output = Files.createTempFile("pins-popen", null);
    try {
      host.launch().out().flush();
      ProcessBuilder builder = Shell.command(command, host.folders().current());
      builder.redirectOutput(output.toFile()).start().onExit().join();
      return super.openFile(output.toString(), true, false, false, false);
    } finally {
      Files.delete(output);
    }
  }

  @Override
  public Varargs _io_write(Varargs values) throws IOException {
    return super._io_write(spelled(values));
  }

  @Override
  public Varargs _file_write(LuaValue file, Varargs values) throws IOException {
    return super._file_write(file, spelled(values));
  }

  private static Varargs spelled(Varargs values) {
    LuaValue[] all = new LuaValue[values.narg()];
    for (int i = 0; i < all.length; i++) {
      all[i] = Printf.spelled(values.arg(i + 1));
    }
    return varargsOf(all);
  }
}
